package org.roughbeat.waves.measure;

import java.util.List;
import org.roughbeat.waves.Wave;
import org.roughbeat.waves.median.BeatTrace;

/** The QRS complex of one lead, between the global boundaries. */
final class QrsMeasurements {
  private static final double LARGEST_RATIO = 10;

  /** A reversal within a wave counts as a notch from this size. */
  private static final double NOTCH_MV = 0.05;

  /** A first positive blip this much smaller than the next one does not make that one an R'. */
  private static final double BLIP_SHARE = 0.05;

  /** The initial and the terminal forces of the complex. */
  private static final double OUTER_PART_MS = 40;

  /** An R that ends earlier than this before J is followed by an S, and has no J wave. */
  private static final double J_WAVE_REACH_MS = 20;

  /** A downstroke breaks into a slur where it has become this many times slower. */
  private static final double J_WAVE_SLOWING = 5;

  /** A lower R is too slow in any case for a slur to stand out. */
  private static final double SMALLEST_DELTA_R_MV = 0.4;

  /** A delta wave starts where the lead has risen this far; as deep a dip is a Q wave. */
  private static final double DELTA_FOOT_MV = 0.025;

  private QrsMeasurements() {}

  static void measure(BeatTrace trace, Wave qrs, Wave own, MeasurementSheet.Column column) {
    double highMv = highestMv(trace, qrs.onsetMs(), qrs.endMs());
    double lowMv = Math.min(0, trace.sample(trace.extremeMs(qrs.onsetMs(), qrs.endMs(), -1)));
    List<QrsDeflection> waves = withoutBlip(QrsDeflection.of(trace, qrs, highMv - lowMv));
    double startMs = waves.isEmpty() ? qrs.onsetMs() : waves.get(0).onsetMs();
    QrsDeflection tallest = namedWaves(trace, waves, startMs, column);
    column.voltage("qrsAmplitudeMv", highMv - lowMv);
    column.voltage("qrsNetMv", highMv + lowMv);
    column.hundredths("qrsAreaMvMs", trace.areaMvMs(qrs.onsetMs(), qrs.endMs()));
    column.whole("leadQrsMs", own.durationMs());
    column.voltage("qrsAt20Mv", trace.at(qrs.onsetMs() + 20));
    column.voltage("qrsAt40Mv", trace.at(qrs.onsetMs() + 40));
    column.voltage("rBy30Mv", highestMv(trace, qrs.onsetMs(), qrs.onsetMs() + 30));
    column.voltage("rBy40Mv", highestMv(trace, qrs.onsetMs(), qrs.onsetMs() + 40));
    column.voltage("terminalRMv", terminalRMv(trace, qrs));
    column.hundredths(
        "initialAreaMvMs", trace.areaMvMs(qrs.onsetMs(), qrs.onsetMs() + OUTER_PART_MS));
    column.hundredths("terminalAreaMvMs", trace.areaMvMs(qrs.endMs() - OUTER_PART_MS, qrs.endMs()));
    List<TurningPoints.Turn> turns =
        TurningPoints.between(trace, qrs.onsetMs(), qrs.endMs(), NOTCH_MV);
    column.whole("qrsNotches", notches(turns));
    column.whole("rPeakTimeMs", peakTimeMs(turns, tallest, startMs));
    column.whole("upstrokeSlurMs", slurMs(trace, tallest));
    column.whole("deltaWaveMs", deltaWaveMs(trace, qrs));
    column.voltage("jWaveMv", jWaveMv(trace, tallest, qrs));
  }

  private static double highestMv(BeatTrace trace, double fromMs, double toMs) {
    return Math.max(0, trace.sample(trace.extremeMs(fromMs, toMs, 1)));
  }

  /**
   * Against the ST segment after it, so that a small r' shows even where it outlasts the other
   * leads' QRS.
   */
  private static double terminalRMv(BeatTrace trace, Wave qrs) {
    double topMs =
        trace.extremeMs(qrs.endMs() - OUTER_PART_MS, qrs.endMs() + StTMeasurements.J_DELAY_MS, 1);
    return Math.max(0, trace.sample(topMs) - trace.at(qrs.endMs() + OUTER_PART_MS));
  }

  /** Measures Q, R, S and R', and returns the taller of R and R'. */
  private static QrsDeflection namedWaves(
      BeatTrace trace, List<QrsDeflection> waves, double startMs, MeasurementSheet.Column column) {
    boolean hasQ = !waves.isEmpty() && !waves.get(0).isPositive();
    int atR = hasQ ? 1 : 0;
    QrsDeflection q = hasQ ? waves.get(0) : QrsDeflection.NONE;
    QrsDeflection r = atR < waves.size() ? waves.get(atR) : QrsDeflection.NONE;
    QrsDeflection s = largestOfEverySecond(waves, atR + 1);
    QrsDeflection rPrime = largestOfEverySecond(waves, atR + 2);
    QrsDeflection tallest = r.sizeMv() >= rPrime.sizeMv() ? r : rPrime;
    put(column, trace, q, "qDepthMv", "qDurationMs", "qAreaMvMs");
    put(column, trace, r, "rAmplitudeMv", "rDurationMs", "rAreaMvMs");
    put(column, trace, s, "sDepthMv", "sDurationMs", "sAreaMvMs");
    put(column, trace, rPrime, "rPrimeAmplitudeMv", "rPrimeDurationMs", "rPrimeAreaMvMs");
    column.voltage("tallestRMv", tallest.sizeMv());
    column.voltage("deepestWaveMv", Math.max(q.sizeMv(), s.sizeMv()));
    column.hundredths("qToRRatio", ratio(q.sizeMv(), tallest.sizeMv()));
    column.hundredths("rToSRatio", ratio(tallest.sizeMv(), s.sizeMv()));
    column.whole("nadirTimeMs", nadirMs(q, s, startMs));
    return tallest;
  }

  private static List<QrsDeflection> withoutBlip(List<QrsDeflection> waves) {
    boolean blip =
        waves.size() >= 3
            && waves.get(0).isPositive()
            && waves.get(0).sizeMv() < NOTCH_MV
            && waves.get(0).sizeMv() < BLIP_SHARE * waves.get(2).sizeMv();
    return blip ? waves.subList(1, waves.size()) : waves;
  }

  private static QrsDeflection largestOfEverySecond(List<QrsDeflection> waves, int from) {
    QrsDeflection largest = QrsDeflection.NONE;
    for (int i = from; i < waves.size(); i += 2) {
      largest = waves.get(i).sizeMv() > largest.sizeMv() ? waves.get(i) : largest;
    }
    return largest;
  }

  private static void put(
      MeasurementSheet.Column column,
      BeatTrace trace,
      QrsDeflection wave,
      String size,
      String duration,
      String area) {
    column.voltage(size, wave.sizeMv());
    column.whole(duration, wave.durationMs());
    column.hundredths(area, wave.areaMvMs(trace));
  }

  private static double ratio(double aboveMv, double belowMv) {
    return aboveMv == 0 ? 0 : Math.min(LARGEST_RATIO, aboveMv / belowMv);
  }

  private static double nadirMs(QrsDeflection q, QrsDeflection s, double startMs) {
    QrsDeflection deepest = q.sizeMv() > s.sizeMv() ? q : s;
    return deepest.sizeMv() == 0 ? 0 : deepest.peakMs() - startMs;
  }

  /** Reversals that do not reach the isoelectric level, and so start no new wave. */
  private static int notches(List<TurningPoints.Turn> turns) {
    int count = 0;
    for (TurningPoints.Turn turn : turns) {
      count += turn.isPeak() == turn.levelMv() < 0 ? 1 : 0;
    }
    return count;
  }

  /** A notched R is timed at its last summit. */
  private static double peakTimeMs(
      List<TurningPoints.Turn> turns, QrsDeflection tallest, double startMs) {
    if (tallest.sizeMv() == 0) {
      return 0;
    }
    double peakMs = tallest.peakMs();
    for (TurningPoints.Turn turn : turns) {
      if (turn.isPeak()
          && turn.timeMs() < tallest.endMs()
          && turn.levelMv() > tallest.peakMv() / 2) {
        peakMs = Math.max(peakMs, turn.timeMs());
      }
    }
    return peakMs - startMs;
  }

  /** How long the tallest R takes to reach a third of its height, which a delta wave prolongs. */
  private static double slurMs(BeatTrace trace, QrsDeflection tallest) {
    double ms = tallest.onsetMs();
    while (ms < tallest.peakMs() && trace.at(ms) < tallest.peakMv() / 3) {
      ms++;
    }
    return ms - tallest.onsetMs();
  }

  /** The level at which the last downstroke of R breaks into a notch or slur above the line. */
  private static double jWaveMv(BeatTrace trace, QrsDeflection tallest, Wave qrs) {
    double[] x = trace.samplesMv();
    int end = BeatTrace.index(qrs.endMs());
    if (tallest.sizeMv() == 0 || tallest.endMs() < qrs.endMs() - J_WAVE_REACH_MS) {
      return 0;
    }
    double steepest = 0;
    for (int i = BeatTrace.index(tallest.peakMs()); i < end - 5; i++) {
      double fall = x[i] - x[i + 2];
      steepest = Math.max(steepest, fall);
      if (x[i] < tallest.peakMv() / 2 && fall < steepest / J_WAVE_SLOWING) {
        double topMv = trace.sample(trace.extremeMs(BeatTrace.timeMs(i + 1), qrs.endMs(), 1));
        return topMv - x[end] >= NOTCH_MV ? Math.max(0, topMv) : 0;
      }
    }
    return 0;
  }

  /** From the foot of an R without a Q until its upstroke first reaches half its greatest slope. */
  private static double deltaWaveMs(BeatTrace trace, Wave qrs) {
    double topMs = trace.extremeMs(qrs.onsetMs(), qrs.endMs(), 1);
    if (trace.sample(topMs) < SMALLEST_DELTA_R_MV
        || trace.sample(trace.extremeMs(qrs.onsetMs(), topMs, -1)) < -DELTA_FOOT_MV) {
      return 0;
    }
    double[] x = trace.samplesMv();
    int foot = BeatTrace.index(qrs.onsetMs());
    int top = BeatTrace.index(topMs);
    double steepest = 0;
    for (int i = foot; i <= top; i++) {
      steepest = Math.max(steepest, x[i + 2] - x[i - 2]);
    }
    int fast = foot;
    while (fast < top && x[fast + 2] - x[fast - 2] < steepest / 2) {
      fast++;
    }
    while (foot < fast && x[foot] < DELTA_FOOT_MV) {
      foot++;
    }
    return (fast - foot) * BeatTrace.STEP_MS;
  }
}
