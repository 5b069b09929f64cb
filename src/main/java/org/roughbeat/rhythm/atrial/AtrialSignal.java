package org.roughbeat.rhythm.atrial;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.roughbeat.numeric.Quantiles;
import org.roughbeat.numeric.Series;
import org.roughbeat.signal.FirFilter;
import org.roughbeat.signal.MonitorLead;

/**
 * A stretch of several leads with the ventricles' part taken out. The QRS complexes are blanked,
 * the rest is narrowed to the band of P waves, and the leads are mixed by a {@link LeadMixer}.
 */
final class AtrialSignal {
  /** Passes a wave of 100 ms, and little of a T wave or of muscle noise. */
  private static final FirFilter P_BAND =
      FirFilter.band(6.5 / MonitorLead.RATE_HZ, 0.036 * MonitorLead.RATE_HZ);

  /** The T wave is over this long after the QRS begins at 60 a minute, by the root of RR. */
  private static final double T_OVER_AT_60_S = 0.48;

  /** A wider QRS delays the T wave by as much. */
  private static final int NARROW_QRS = MonitorLead.samples(0.1);

  private static final double LONGEST_QT_S = 0.62;

  /** Before each QRS this much is left uncancelled, since a conducted P wave would go with it. */
  private static final int BEFORE_QRS = MonitorLead.samples(0.3);

  /** A median of fewer T waves would keep a P wave that lies on one of them. */
  private static final int FEWEST_T_WAVES = 3;

  /** Bounds the time spent on the usual T wave. */
  private static final int MOST_T_WAVES = 9;

  /** The filter needs this many samples at each end. */
  private static final int EDGE = 6;

  final List<QrsComplex> complexes;
  final int length;

  /** By lead and sample; zero within the QRS complexes. */
  final float[][] withT;

  /**
   * The same, less the usual T wave of each shape, and so less any wave that keeps step with it.
   */
  final float[][] withoutT;

  /** The samples within QRS complexes. */
  final boolean[] blank;

  /** Those, and the T waves of rare shapes, which could not be cancelled. */
  final boolean[] obscured;

  final LeadMixer mixer;

  /** The median interval between the complexes, in samples; NaN if there is none. */
  final double usualRr;

  private final int qt;

  private final boolean sparesP;

  /**
   * The complexes are placed from {@code from}.
   *
   * @param sparesP whether the stretch in which a conducted P wave lies is left uncancelled
   */
  AtrialSignal(
      List<MonitorLead> leads, int from, int to, List<QrsComplex> complexes, boolean sparesP) {
    this.sparesP = sparesP;
    this.complexes = complexes;
    length = to - from;
    usualRr = usualRr(complexes);
    qt =
        MonitorLead.samples(
            Series.smaller(
                LONGEST_QT_S, T_OVER_AT_60_S * Math.sqrt(usualRr / MonitorLead.RATE_HZ)));
    blank = new boolean[length];
    mark(blank, 0, EDGE);
    mark(blank, length - EDGE, length);
    complexes.forEach(qrs -> mark(blank, (int) qrs.onset() + 1, (int) Math.ceil(qrs.end())));
    withT = new float[leads.size()][];
    Arrays.setAll(withT, lead -> filtered(leads.get(lead).levelsMv(from, to)));
    int shown = 0;
    for (boolean isBlank : blank) {
      shown += isBlank ? 0 : 1;
    }
    mixer = new LeadMixer(withT, shown);
    mixer.mix(withT);
    obscured = blank.clone();
    withoutT = Arrays.stream(withT).map(float[]::clone).toArray(float[][]::new);
    complexes.stream().mapToInt(QrsComplex::shape).distinct().forEach(this::cancelTWaves);
  }

  static double usualRr(List<QrsComplex> complexes) {
    double[] intervals = new double[Math.max(0, complexes.size() - 1)];
    Arrays.setAll(intervals, i -> complexes.get(i + 1).middle() - complexes.get(i).middle());
    return Quantiles.median(intervals);
  }

  private void mark(boolean[] samples, int from, int to) {
    int start = Math.min(length, Math.max(0, from));
    Arrays.fill(samples, start, Math.max(start, Math.min(length, to)), true);
  }

  private float[] filtered(float[] mv) {
    for (QrsComplex qrs : complexes) {
      int first = (int) qrs.onset();
      int last = (int) Math.ceil(qrs.end());
      int from = Math.max(0, Math.min(length - 1, first));
      int to = Math.max(0, Math.min(length - 1, last));
      float before = mv[first < 0 ? to : from];
      float after = mv[last >= length ? from : to];
      for (int i = from; i <= to; i++) {
        mv[i] = before + (after - before) * (i - from) / Math.max(1, to - from);
      }
    }
    float[] band = P_BAND.apply(mv);
    for (int i = 0; i < length; i++) {
      band[i] = blank[i] ? 0 : band[i];
    }
    return band;
  }

  /** The sample by which the T wave of a beat is over. */
  int tEnd(QrsComplex qrs) {
    return (int) Math.max(qrs.onset(), qrs.end() - NARROW_QRS) + qt;
  }

  private void cancelTWaves(int shape) {
    int[] members =
        IntStream.range(0, complexes.size())
            .filter(beat -> complexes.get(beat).shape() == shape)
            .toArray();
    if (members.length < FEWEST_T_WAVES) {
      for (int beat : members) {
        QrsComplex qrs = complexes.get(beat);
        mark(obscured, (int) qrs.middle(), tEnd(qrs));
      }
      return;
    }
    int[] starts = new int[members.length];
    int[] limits = new int[members.length];
    for (int k = 0; k < members.length; k++) {
      int next = members[k] + 1;
      starts[k] = (int) Math.round(complexes.get(members[k]).end());
      double free = next < complexes.size() ? complexes.get(next).onset() : starts[k] + usualRr;
      limits[k] =
          Math.min(
              length,
              sparesP
                  ? Math.min(tEnd(complexes.get(members[k])), (int) free - BEFORE_QRS)
                  : (int) free);
    }
    int[] places = new int[Math.min(members.length, MOST_T_WAVES)];
    float[] values = new float[places.length];
    for (int offset = 0; offset < (sparesP ? qt : usualRr); offset++) {
      int count = 0;
      for (int i = 0; i < places.length; i++) {
        int k = i * members.length / places.length;
        if (starts[k] >= 0 && starts[k] + offset < limits[k]) {
          places[count++] = starts[k] + offset;
        }
      }
      if (count < FEWEST_T_WAVES || 2 * count < places.length) {
        return;
      }
      for (int lead = 0; lead < withT.length; lead++) {
        for (int i = 0; i < count; i++) {
          values[i] = withT[lead][places[i]];
        }
        subtract(withoutT[lead], starts, offset, Quantiles.nearestRank(values, 0, count, 0.5));
      }
    }
  }

  private void subtract(float[] lead, int[] starts, int offset, float value) {
    for (int start : starts) {
      int at = start + offset;
      if (at >= 0 && at < length && !blank[at]) {
        lead[at] -= value;
      }
    }
  }
}
