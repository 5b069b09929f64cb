package org.roughbeat.rhythm.atrial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roughbeat.numeric.Quantiles;
import org.roughbeat.numeric.Series;
import org.roughbeat.signal.MonitorLead;

/**
 * Finds the P waves by their likeness to one of them. That one is first taken from before the QRS
 * complexes and, if it then proves unclear, from the quiet between the beats.
 */
final class PWaveSearch {
  /** The middle of a conducted P wave lies from 40 to 400 ms before the QRS. */
  private static final int NEAREST = MonitorLead.samples(0.04);

  private static final int FARTHEST = MonitorLead.samples(0.4);

  /** Two P waves are at least this far apart; closer waves are flutter. */
  private static final int SHORTEST_PP = MonitorLead.samples(0.24);

  /** A P wave has from this share of the usual size to twice that size. */
  private static final double LEAST_SIZE = 0.55;

  private static final double MOST_SIZE = 2.2;

  /** A wave that is less like the template is an artefact, however well its size fits. */
  private static final double LEAST_LIKENESS = 0.35;

  /** A template this clear that stands before most beats needs no rival. */
  private static final double CLEAR = 4;

  private static final double MOST_BEATS = 0.75;

  /** A wave nearer to the QRS than this may be its slurred start. */
  private static final int APART = MonitorLead.samples(0.07);

  private static final int RIVALS = 3;
  private static final int FEWEST_WAVES = 3;

  /** The filter spreads a P wave this far to each side. */
  private static final int SPREAD = MonitorLead.samples(0.13);

  /** The share of the samples between P waves that stay within the noise. */
  private static final double NOISE_QUANTILE = 0.8;

  /** What is left of the cleanest signal, as a share of the P wave. */
  private static final double LEAST_NOISE = 0.02;

  private final AtrialSignal signal;

  /**
   * The P waves that one template finds.
   *
   * @param clarity their size over that of what looks like them elsewhere
   */
  record Found(PTemplate template, List<PWave> waves, double clarity, double sizeMv) {

    /** A faint wave that repeats well, such as a U wave, must not beat the P wave. */
    private double merit() {
      return waves.size() < FEWEST_WAVES
          ? 0
          : Math.min(clarity, 3 * CLEAR) * Math.sqrt(sizeMv * waves.size()) * likeness();
    }

    private double likeness() {
      return Quantiles.median(waves.stream().mapToDouble(PWave::likeness).toArray());
    }
  }

  private PWaveSearch(AtrialSignal signal) {
    this.signal = signal;
  }

  /** Null if no wave repeats. */
  static @Nullable Found in(AtrialSignal signal) {
    return new PWaveSearch(signal).best();
  }

  /** The same, of waves that need not lead a beat. */
  static @Nullable Found betweenBeatsOf(AtrialSignal signal) {
    return new PWaveSearch(signal).bestRival(null);
  }

  private @Nullable Found best() {
    int[] conducted = beforeComplexes();
    Found best = null;
    if (conducted.length > 0) {
      best = find(new PTemplate(signal.withT, conducted));
      long met = best.waves.stream().filter(p -> isNear(p, conducted)).count();
      boolean apart =
          signal.complexes.stream().noneMatch(qrs -> Math.abs(qrs.onset() - conducted[0]) < APART);
      if (best.clarity >= (apart ? CLEAR : 2 * CLEAR)
          && met >= Math.max(FEWEST_WAVES, MOST_BEATS * conducted.length)) {
        return best;
      }
      best = best.waves.isEmpty() ? null : refined(best.waves);
    }
    return bestRival(best);
  }

  private @Nullable Found bestRival(@Nullable Found conducted) {
    Found best = conducted;
    for (int place : betweenBeats()) {
      List<PWave> first = find(new PTemplate(signal.withoutT, new int[] {place})).waves;
      Found rival = first.isEmpty() ? null : refined(first);
      best = best == null || (rival != null && rival.merit() > best.merit()) ? rival : best;
    }
    return best != null && best.merit() > 0 ? best : null;
  }

  private static boolean isNear(PWave wave, int[] places) {
    return Arrays.stream(places).anyMatch(place -> Math.abs(wave.middle() - place) < NEAREST);
  }

  private Found refined(List<PWave> waves) {
    int[] places = waves.stream().mapToInt(wave -> (int) Math.round(wave.middle())).toArray();
    return find(new PTemplate(signal.withoutT, places));
  }

  /** The place before each usual beat, at the one distance where the beats agree most. */
  private int[] beforeComplexes() {
    int[] onsets =
        signal.complexes.stream()
            .filter(
                qrs ->
                    qrs.usual() && qrs.onset() >= SPREAD + NEAREST && qrs.onset() < signal.length)
            .mapToInt(qrs -> (int) Math.round(qrs.onset()))
            .toArray();
    if (onsets.length == 0) {
      return onsets;
    }
    double afterT =
        signal.usualRr - (signal.tEnd(signal.complexes.get(0)) - signal.complexes.get(0).onset());
    int farthest = (int) Math.max(SPREAD + NEAREST, Series.smaller(FARTHEST, afterT + NEAREST));
    float[] energy = new float[farthest + PTemplate.REACH];
    for (float[] lead : signal.withT) {
      for (int back = 0; back < energy.length; back++) {
        float sum = 0;
        for (int onset : onsets) {
          sum += back < onset ? lead[onset - back - 1] : 0;
        }
        energy[back] += sum * sum;
      }
    }
    int best = NEAREST;
    for (int back = NEAREST; back <= farthest; back++) {
      best = around(energy, back) > around(energy, best) ? back : best;
    }
    int distance = best + 1;
    return Arrays.stream(onsets).map(onset -> onset - distance).filter(at -> at >= 0).toArray();
  }

  /** The sum under a triangle as wide as a P wave. */
  private static float around(float[] energy, int middle) {
    float sum = 0;
    for (int i = Math.max(0, middle - PTemplate.REACH);
        i < Math.min(energy.length, middle + PTemplate.REACH);
        i++) {
      sum += energy[i] * (PTemplate.REACH - Math.abs(i - middle));
    }
    return sum;
  }

  /** A few of the strongest deflections after T waves, passing over every other one. */
  private int[] betweenBeats() {
    float[] energy = new float[signal.length];
    for (float[] lead : signal.withoutT) {
      for (int i = 0; i < energy.length; i++) {
        energy[i] += lead[i] * lead[i];
      }
    }
    float[] smooth = new float[energy.length];
    for (int i = 0; i < energy.length; i += 2) {
      smooth[i] = signal.obscured[i] ? 0 : around(energy, i);
    }
    for (QrsComplex qrs : signal.complexes) {
      int end = (int) Math.min(signal.tEnd(qrs), qrs.onset() + signal.usualRr / 2);
      for (int i = Math.max(0, (int) qrs.onset() - NEAREST);
          i < Math.min(energy.length, end);
          i++) {
        smooth[i] = 0;
      }
    }
    int[] ranked =
        peaks(smooth, Double.MIN_NORMAL)
            .boxed()
            .sorted((a, b) -> Float.compare(smooth[b], smooth[a]))
            .mapToInt(at -> at)
            .toArray();
    return IntStream.range(0, RIVALS)
        .map(k -> 2 * k + 1)
        .filter(k -> k < ranked.length)
        .map(k -> ranked[k])
        .toArray();
  }

  private static IntStream peaks(float[] values, double least) {
    IntStream.Builder peaks = IntStream.builder();
    for (int i = 1; i < values.length - 1; i++) {
      boolean highest =
          values[i] >= least && values[i] > values[i - 1] && values[i] >= values[i + 1];
      for (int k = Math.max(0, i - SHORTEST_PP);
          highest && k < Math.min(values.length, i + SHORTEST_PP);
          k++) {
        highest = values[k] <= values[i];
      }
      if (highest) {
        peaks.add(i);
      }
    }
    return peaks.build();
  }

  private Found find(PTemplate template) {
    float[] sizes = template.sizes(signal.withoutT);
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = signal.obscured[i] ? 0 : sizes[i];
    }
    List<PWave> waves = new ArrayList<>();
    boolean[] taken = signal.obscured.clone();
    double offset = template.offset();
    for (int place : peaks(sizes, LEAST_SIZE).toArray()) {
      double likeness = template.likenessAt(signal.withoutT, place);
      if (sizes[place] <= MOST_SIZE && likeness >= LEAST_LIKENESS) {
        double bend = 2 * sizes[place] - sizes[place - 1] - sizes[place + 1];
        double fraction = (sizes[place + 1] - sizes[place - 1]) / (2 * bend);
        waves.add(new PWave(place + fraction + offset, likeness));
        Arrays.fill(
            taken, Math.max(0, place - SPREAD), Math.min(taken.length, place + SPREAD), true);
      }
    }
    double[] rest = new double[sizes.length / 2];
    Arrays.setAll(rest, i -> taken[2 * i] ? Double.NaN : Math.abs(sizes[2 * i]));
    double noise = Quantiles.of(rest, NOISE_QUANTILE);
    double clarity = Double.isNaN(noise) ? 1 : 1 / (noise + LEAST_NOISE);
    return new Found(template, waves, clarity, template.sizeMv(signal.mixer));
  }
}
