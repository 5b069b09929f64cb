package org.roughbeat.waves.median;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.roughbeat.numeric.Quantiles;
import org.roughbeat.numeric.Resampler;
import org.roughbeat.signal.CleanSignal;
import org.roughbeat.waves.Beat;
import org.roughbeat.waves.MedianBeat;
import org.roughbeat.waves.Wave;
import org.roughbeat.waves.delineate.Delineator;

/** The usable samples of a recording with its beats, from which windows and medians are cut. */
public final class BeatTrain {
  /** A lead shows a beat if it has every sample this far to each side of it. */
  public static final double QRS_REACH_MS = 110;

  /** More beats than this lower the noise of a median by too little to be worth the time. */
  private static final int MOST_BEATS_IN_MEDIAN = 48;

  /** From this rate up, the nearest sample aligns a beat to about a millisecond. */
  private static final double FINE_RATE_HZ = 400;

  /** Room at each end of a cut for the resampler's kernel. */
  private static final int MARGIN = 8;

  private final double[][] leadsMv;
  private final double rateHz;
  private final List<Beat> beats;
  private final List<int[]> panels;
  private final int[] groups;
  private final double[] rrBeforeMs;
  private final int cutOrigin;
  private final int cutLength;
  private final Resampler toTrace;

  public static BeatTrain of(CleanSignal signal) {
    return levelled(signal, UnaryOperator.identity());
  }

  /** With the leads levelled as this method wants them, and beats of separate panels aligned. */
  public static BeatTrain of(CleanSignal signal, Delineator delineator) {
    double rateHz = signal.recording().rateHz();
    BeatTrain train = levelled(signal, lead -> delineator.levelled(lead, rateHz, signal.beats()));
    if (train.panels.size() > 1) {
      train.panels.forEach(panel -> train.centre(panel, delineator));
    }
    return train;
  }

  private static BeatTrain levelled(CleanSignal signal, UnaryOperator<double[]> levelling) {
    double[][] leadsMv = new double[signal.recording().channels().size()][];
    Arrays.setAll(leadsMv, channel -> levelling.apply(signal.usableMv(channel)));
    return new BeatTrain(leadsMv, signal.recording().rateHz(), signal.beats());
  }

  private BeatTrain(double[][] leadsMv, double rateHz, int[] beatSamples) {
    this.leadsMv = leadsMv;
    this.rateHz = rateHz;
    rrBeforeMs = new double[beatSamples.length + 1];
    Arrays.fill(rrBeforeMs, Double.NaN);
    for (int b = 1; b < beatSamples.length; b++) {
      if (watched(beatSamples[b - 1], beatSamples[b])) {
        rrBeforeMs[b] = (beatSamples[b] - beatSamples[b - 1]) * 1000 / rateHz;
      }
    }
    ShapeGrouping.Sorted sorted =
        new ShapeGrouping(leadsMv, rateHz, ShapeGrouping.SAME_ORIGIN).sort(beatSamples, rrBeforeMs);
    beats = new ArrayList<>(sorted.beats());
    panels = sorted.panels();
    groups = sorted.groups();
    boolean sameGrid = rateHz == MedianBeat.RATE_HZ;
    cutOrigin = sameGrid ? BeatTrace.ORIGIN : (int) samples(-BeatTrace.FIRST_MS) + MARGIN;
    cutLength = sameGrid ? BeatTrace.LENGTH : cutOrigin + (int) samples(BeatTrace.LAST_MS) + MARGIN;
    toTrace =
        rateHz > MedianBeat.RATE_HZ
            ? new Resampler(MedianBeat.RATE_HZ / rateHz)
            : Resampler.FULL_BAND;
  }

  /** Whether some lead was usable at every moment, so that no beat can have passed unseen. */
  private boolean watched(int from, int to) {
    int unseen = 0;
    int lead = 0;
    for (int i = from; i < to; i++) {
      for (int tried = 0; tried < leadsMv.length && Double.isNaN(leadsMv[lead][i]); tried++) {
        lead = (lead + 1) % leadsMv.length;
      }
      unseen = Double.isNaN(leadsMv[lead][i]) ? unseen + 1 : 0;
      if (unseen > samples(QRS_REACH_MS) / 2) {
        return false;
      }
    }
    return true;
  }

  /** Panels that share no lead cannot be matched by shape, so each is centred on its own QRS. */
  private void centre(int[] panel, Delineator delineator) {
    BeatWindow median = median(panel);
    if (!median.traces().isEmpty()) {
      Wave qrs = delineator.delineate(median).overall().qrs();
      for (int b : panel) {
        Beat beat = beats.get(b);
        beats.set(
            b, new Beat(beat.sample(), beat.alignedMs() + (qrs.onsetMs() + qrs.endMs()) / 2, true));
      }
    }
  }

  public List<Beat> beats() {
    return Collections.unmodifiableList(beats);
  }

  /** Empty if noise hid a beat in every lead. The ends of the recording may cut off two. */
  public Optional<BeatGroups> groups() {
    boolean allSeen = IntStream.range(1, groups.length - 1).allMatch(beat -> groups[beat] >= 0);
    return allSeen ? Optional.of(BeatGroups.of(beats, groups, 0)) : Optional.empty();
  }

  /** The indices of the beats of the dominant shape, from {@code from} up to {@code to}. */
  public int[] dominant(int from, int to) {
    return IntStream.range(from, to).filter(b -> beats.get(b).dominant()).toArray();
  }

  /** The mean of the intervals in which no beat can have been missed; NaN if there is none. */
  public double meanRrMs() {
    return Arrays.stream(rrBeforeMs).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  /** NaN if unknown. */
  double rrBeforeMs(int beat) {
    return rrBeforeMs[beat];
  }

  int channelCount() {
    return leadsMv.length;
  }

  /** One beat. */
  public BeatWindow window(int beat) {
    return median(new int[] {beat});
  }

  /** The median of these beats, in each lead over those that the lead shows. */
  public BeatWindow median(int[] members) {
    List<Integer> channels = new ArrayList<>();
    List<BeatTrace> traces = new ArrayList<>();
    PointwiseMedian median = new PointwiseMedian(cutLength);
    double[] cut = new double[cutLength];
    for (int channel = 0; channel < leadsMv.length; channel++) {
      int[] shown = shownIn(channel, members);
      for (int beat : shown) {
        cut(channel, beats.get(beat).alignedMs(), cut);
        median.add(cut, levelBeforeQrs(cut));
      }
      if (shown.length > 0) {
        channels.add(channel);
        traces.add(onTraceGrid(median.take()));
      }
    }
    return new BeatWindow(channels, traces, medianRrMs(members, 0), medianRrMs(members, 1));
  }

  /** The members that this channel shows, thinned evenly if there are very many. */
  public int[] shownIn(int channel, int[] members) {
    int[] shown = new int[members.length];
    int count = 0;
    for (int beat : members) {
      double middleMs = beats.get(beat).alignedMs();
      if (covers(channel, middleMs - QRS_REACH_MS, middleMs + QRS_REACH_MS)) {
        shown[count++] = beat;
      }
    }
    int[] kept = new int[Math.min(count, MOST_BEATS_IN_MEDIAN)];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = shown[(int) ((long) i * count / kept.length)];
    }
    return kept;
  }

  private boolean covers(int channel, double fromMs, double toMs) {
    double[] lead = leadsMv[channel];
    int from = (int) Math.round(samples(fromMs));
    int to = (int) Math.round(samples(toMs));
    boolean known = from >= 0 && to < lead.length;
    for (int i = from; known && i <= to; i++) {
      known = !Double.isNaN(lead[i]);
    }
    return known;
  }

  /** The mean of a channel between two times of the recording; NaN if a sample is missing. */
  public double mean(int channel, double fromMs, double toMs) {
    double[] lead = leadsMv[channel];
    int from = (int) Math.round(samples(fromMs));
    int to = (int) Math.round(samples(toMs));
    if (from < 0 || to >= lead.length) {
      return Double.NaN;
    }
    double sum = 0;
    for (int i = from; i <= to; i++) {
      sum += lead[i];
    }
    return sum / (to - from + 1);
  }

  private void cut(int channel, double middleMs, double[] cut) {
    double[] lead = leadsMv[channel];
    double start = samples(middleMs) - cutOrigin;
    if (rateHz < FINE_RATE_HZ) {
      System.arraycopy(Resampler.FULL_BAND.read(lead, start, 1, cutLength), 0, cut, 0, cutLength);
      return;
    }
    int first = (int) Math.round(start);
    int from = Math.max(0, first);
    int to = Math.min(lead.length, first + cutLength);
    if (to - from < cutLength) {
      Arrays.fill(cut, Double.NaN);
    }
    System.arraycopy(lead, from, cut, from - first, to - from);
  }

  /** Beats of one shape differ here only by what is left of baseline wander. */
  private double levelBeforeQrs(double[] cut) {
    int from = cutOrigin - (int) samples(QRS_REACH_MS - 10);
    int to = cutOrigin - (int) samples(QRS_REACH_MS / 2);
    double sum = 0;
    for (int i = from; i <= to; i++) {
      sum += cut[i];
    }
    return sum / (to - from + 1);
  }

  private BeatTrace onTraceGrid(double[] cut) {
    if (rateHz == MedianBeat.RATE_HZ) {
      return new BeatTrace(cut);
    }
    double start = cutOrigin + samples(BeatTrace.FIRST_MS);
    return new BeatTrace(toTrace.read(cut, start, samples(BeatTrace.STEP_MS), BeatTrace.LENGTH));
  }

  private double medianRrMs(int[] members, int offset) {
    return Quantiles.of(
        Arrays.stream(members).mapToDouble(beat -> rrBeforeMs[beat + offset]).toArray(), 0.5);
  }

  private double samples(double ms) {
    return ms * rateHz / 1000;
  }
}
