package org.roughbeat.signal.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.roughbeat.recording.Channel;
import org.roughbeat.recording.Lead;
import org.roughbeat.recording.Recording;

/** Checks that the limb leads of a recording are what their names say. */
final class Electrodes {
  /** Rounding leaves a few per cent. */
  private static final double LARGEST_MISMATCH = 0.15;

  /** The rows of a photographed page are a few milliseconds out of step. */
  private static final double LARGEST_MISMATCH_IN_COLUMNS = 0.4;

  private static final double STEP_S = 0.01;
  private static final int MOST_BEATS = 64;

  // Places in the mean beat, in steps of 10 ms.
  private static final int P_START = 2;
  private static final int QRS_START = 20;
  private static final int MIDDLE = 26;
  private static final int QRS_END = 33;
  private static final int T_START = 36;
  private static final int T_END = 66;

  /** A P wave with this mean, or a QRS complex with this net height, points clearly one way. */
  private static final double CLEAR_P_MV = 0.02;

  private static final double CLEAR_QRS_MV = 0.4;

  /** A wide QRS has risen this far where a narrow one starts, and would tilt the P wave over. */
  private static final double WIDE_QRS_FOOT_MV = 0.08;

  /** Of at most 3.5; no correctly wired ECG of 2,046 in three hospitals' sets reaches it. */
  private static final double SWAPPED_VOTES = 1.6;

  /** Of at most 2, for a recording without V6. */
  private static final double SWAPPED_VOTES_ALONE = 1.9;

  /** Lead I is upright if one of its P and QRS clearly is, and the other is hardly inverted. */
  private static final double UPRIGHT_VOTES = -0.5;

  private Electrodes() {}

  /** Whether I + III = II, or aVR + aVL + aVF = 0, fails where all three have samples. */
  static boolean limbLeadsDisagree(Recording unfiltered) {
    double[] third = samples(unfiltered, Lead.III);
    boolean inColumns = third.length > 0 && Double.isNaN(third[third.length * 3 / 4]);
    double largest = inColumns ? LARGEST_MISMATCH_IN_COLUMNS : LARGEST_MISMATCH;
    return mismatch(unfiltered, Lead.I, Lead.III, Lead.II, -1) > largest
        || mismatch(unfiltered, Lead.AVR, Lead.AVL, Lead.AVF, 1) > largest;
  }

  /**
   * Whether that still holds of the mean beat. Noise that differs from lead to lead is averaged out
   * of it, and a wrong name or gain is not.
   */
  static boolean meanBeatsDisagree(Recording clean, int[] beats) {
    List<Channel> means = new ArrayList<>();
    for (Channel channel : clean.channels()) {
      if (Arrays.stream(channel.samplesMv()).anyMatch(Double::isNaN)) {
        return true; // The leads' means would not be of the same beats.
      }
      means.add(channel.withSamples(meanBeat(channel.samplesMv(), beats, clean.rateHz())));
    }
    return limbLeadsDisagree(Recording.of(clean.name(), 1 / STEP_S, means));
  }

  /**
   * The RMS of a sum that should be zero, over the RMS of its terms; NaN if a lead is absent. It is
   * taken over changes within 40 ms, since each lead may have a baseline of its own.
   */
  private static double mismatch(Recording limbs, Lead first, Lead second, Lead third, int sign) {
    double[] a = samples(limbs, first);
    double[] b = samples(limbs, second);
    double[] c = samples(limbs, third);
    int length = Math.min(a.length, Math.min(b.length, c.length));
    int step = (int) Math.ceil(STEP_S * limbs.rateHz());
    int lag = 4 * step;
    double error = 0;
    double power = 0;
    for (int i = lag; i < length; i += step) {
      double x = a[i] - a[i - lag];
      double y = b[i] - b[i - lag];
      double z = sign * (c[i] - c[i - lag]);
      if (!Double.isNaN(x + y + z)) {
        error += (x + y + z) * (x + y + z);
        power += x * x + y * y + z * z;
      }
    }
    return Math.sqrt(error / power);
  }

  /**
   * Swapping the arm electrodes turns lead I upside down. Its P wave and QRS complex then point
   * down, and each of its waves mirrors V6, which looks the same way and is unchanged. A right axis
   * alone does only one of these things.
   */
  static boolean armsSwapped(Recording clean, int[] beats) {
    double[] one = meanBeat(samples(clean, Lead.I), beats, clean.rateHz());
    double[] six = meanBeat(samples(clean, Lead.V6), beats, clean.rateHz());
    double[] pOne = pWave(one);
    DoubleSummaryStatistics qrsMv = Arrays.stream(one, QRS_START, QRS_END).summaryStatistics();
    boolean showsP = Math.abs(one[QRS_START] - one[P_START]) < WIDE_QRS_FOOT_MV;
    double pointsDown =
        (showsP ? -vote(Arrays.stream(pOne).sum() / pOne.length / CLEAR_P_MV) : 0)
            - vote((qrsMv.getMax() + qrsMv.getMin()) / CLEAR_QRS_MV);
    double mirrors =
        -correlation(qrsSlopes(one), qrsSlopes(six))
            - 0.7 * correlation(pOne, pWave(six))
            - 0.4 * correlation(tWave(one), tWave(six));
    // Pacing from the apex also sets lead I against V6, but leaves lead I upright.
    if (pointsDown <= UPRIGHT_VOTES) {
      return false;
    }
    return Double.isNaN(mirrors)
        ? pointsDown > SWAPPED_VOTES_ALONE
        : mirrors + 0.7 * pointsDown > SWAPPED_VOTES;
  }

  private static double vote(double evidence) {
    return Math.max(-1, Math.min(1, evidence));
  }

  /** What precedes the QRS complex, above the line between its two ends. */
  private static double[] pWave(double[] beat) {
    double[] wave = new double[QRS_START - P_START + 1];
    double slope = (beat[QRS_START] - beat[P_START]) / (wave.length - 1);
    Arrays.setAll(wave, k -> beat[P_START + k] - beat[P_START] - slope * k);
    return wave;
  }

  private static double[] qrsSlopes(double[] beat) {
    double[] slopes = new double[QRS_END - QRS_START];
    Arrays.setAll(slopes, k -> beat[QRS_START + k + 1] - beat[QRS_START + k]);
    return slopes;
  }

  private static double[] tWave(double[] beat) {
    return Arrays.copyOfRange(beat, T_START, T_END);
  }

  private static double[] samples(Recording clean, Lead lead) {
    return clean.channel(lead).map(Channel::samplesMv).orElse(new double[0]);
  }

  private static double[] meanBeat(double[] mv, int[] beats, double rateHz) {
    double[] beat = new double[T_END];
    for (int k = 0; k < beat.length; k++) {
      int offset = (int) Math.round((k - MIDDLE) * STEP_S * rateHz);
      int count = 0;
      for (int b = 0; b < beats.length && count < MOST_BEATS; b++) {
        int i = beats[b] + offset;
        if (i >= 0 && i < mv.length && !Double.isNaN(mv[i])) {
          beat[k] += mv[i];
          count++;
        }
      }
      beat[k] /= count;
    }
    return beat;
  }

  private static double correlation(double[] a, double[] b) {
    double product = 0;
    double aPower = 0;
    double bPower = 0;
    for (int k = 0; k < a.length; k++) {
      product += a[k] * b[k];
      aPower += a[k] * a[k];
      bPower += b[k] * b[k];
    }
    return product / Math.sqrt(aPower * bPower);
  }
}
