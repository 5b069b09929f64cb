package org.roughbeat.waves.measure;

import org.roughbeat.waves.Wave;
import org.roughbeat.waves.Waves;
import org.roughbeat.waves.median.BeatTrace;

/** The ST segment and T wave of one lead, between the global boundaries. */
final class StTMeasurements {
  /** The first part of the way from J to the end of T is ST segment, and holds no T peak. */
  private static final double ST_SHARE = 0.25;

  /** Where T is too flat to have an end, its amplitude is read up to this corrected QT. */
  private static final double USUAL_QTC_MS = 420;

  /** Keeps a ratio meaningful in a lead with next to no R or QRS. */
  private static final double SMALLEST_DIVISOR_MV = 0.1;

  private static final double LARGEST_ST_RATIO = 2;
  private static final double LARGEST_T_RATIO = 10;

  /** The level "at J" is read this much later, clear of the last stroke of the QRS. */
  static final double J_DELAY_MS = 10;

  private static final double J_REACH_MS = 4;

  /** The level that T has returned to is read this long after its end. */
  private static final double AFTER_T_MS = 20;

  private StTMeasurements() {}

  static void measure(
      BeatTrace smooth,
      BeatTrace trace,
      Waves overall,
      Waves own,
      double rrMs,
      MeasurementSheet.Column column) {
    double jMs = overall.qrs().endMs();
    double jMv = trace.mean(jMs + J_DELAY_MS - J_REACH_MS, jMs + J_DELAY_MS + J_REACH_MS);
    column.voltage("stJMv", jMv);
    column.voltage("stJ60Mv", smooth.at(jMs + 60));
    column.voltage("stJ80Mv", smooth.at(jMs + 80));
    column.hundredths("stSlopeMvPerS", (smooth.at(jMs + 80) - jMv) / 0.080);
    double qrsMv = trace.sample(trace.farthestMs(overall.qrs().onsetMs(), jMs, 0));
    column.hundredths("stToQrsRatio", ratio(jMv, qrsMv, LARGEST_ST_RATIO));
    Wave t = overall.t();
    double endMs =
        t != null ? t.endMs() : overall.qrs().onsetMs() + USUAL_QTC_MS * Math.sqrt(rrMs / 1000);
    if (endMs > jMs + 40 && endMs < BeatTrace.LAST_MS && smooth.covers(jMs, endMs)) {
      tWave(smooth, overall, endMs, column);

      Wave ownT = own.t();
      column.whole("tDurationMs", ownT == null ? Double.NaN : ownT.durationMs());
    }
  }

  static double tStartMs(double jMs, double endMs) {
    return jMs + ST_SHARE * (endMs - jMs);
  }

  private static void tWave(
      BeatTrace smooth, Waves overall, double endMs, MeasurementSheet.Column column) {
    double jMs = overall.qrs().endMs();
    double fromMs = tStartMs(jMs, endMs);
    double highMs = summitMs(smooth, fromMs, endMs, 1);
    double lowMs = summitMs(smooth, fromMs, endMs, -1);
    double heightMv = Math.max(0, smooth.sample(highMs));
    double depthMv = Math.max(0, -smooth.sample(lowMs));
    double amplitudeMv = heightMv >= depthMv ? heightMv : -depthMv;
    column.voltage("tAmplitudeMv", amplitudeMv);
    column.voltage("tHeightMv", heightMv);
    column.voltage("tDepthMv", depthMv);
    column.hundredths("tAreaMvMs", smooth.areaMvMs(jMs, endMs));
    column.hundredths("tToRRatio", ratio(amplitudeMv, column.get("tallestRMv"), LARGEST_T_RATIO));
    column.hundredths(
        "tToQrsRatio", ratio(amplitudeMv, column.get("qrsAmplitudeMv"), LARGEST_T_RATIO));
    column.voltage("lateTMv", smooth.at(endMs - ST_SHARE * (endMs - jMs)));
    column.voltage(
        "stTroughMv",
        smooth.sample(smooth.extremeMs(fromMs, endMs, -1)) - smooth.at(endMs + AFTER_T_MS));
    double peakMs = heightMv >= depthMv ? highMs : lowMs;
    column.voltage("stConcavityMv", sagMv(smooth, jMs + J_DELAY_MS, peakMs));
    column.whole("tPhaseOrder", RepolarisationShapes.phaseOrder(smooth, highMs, lowMs));
    RepolarisationShapes.tWave(smooth, jMs, peakMs, endMs, column);
    RepolarisationShapes.takeOff(
        smooth, overall, smooth.extremeMs((jMs + endMs) / 2, endMs, 1), column);
  }

  /**
   * The highest or lowest point of T. A shifted ST segment that only slopes back toward the line is
   * no part of T, so the search starts where that slope has ended.
   */
  private static double summitMs(BeatTrace smooth, double fromMs, double endMs, int sign) {
    double summitMs = smooth.extremeMs(fromMs, endMs, sign);
    boolean slopesBack =
        BeatTrace.index(summitMs) == BeatTrace.index(fromMs)
            && sign * smooth.sample(fromMs - 20) > sign * smooth.sample(fromMs);
    double oppositeMs = smooth.extremeMs(fromMs, endMs, -sign);
    return slopesBack && sign * smooth.sample(oppositeMs) < -Math.abs(smooth.sample(fromMs)) / 2
        ? smooth.extremeMs(oppositeMs, endMs, sign)
        : summitMs;
  }

  private static double sagMv(BeatTrace smooth, double fromMs, double toMs) {
    return (smooth.at(fromMs) + smooth.at(toMs)) / 2 - smooth.at((fromMs + toMs) / 2);
  }

  private static double ratio(double aboveMv, double belowMv, double largest) {
    double divisorMv = Math.copySign(Math.max(SMALLEST_DIVISOR_MV, Math.abs(belowMv)), belowMv);
    return Math.max(-largest, Math.min(largest, aboveMv / divisorMv));
  }
}
