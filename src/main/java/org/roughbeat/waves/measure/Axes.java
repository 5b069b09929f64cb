package org.roughbeat.waves.measure;

import org.roughbeat.recording.Lead;
import org.roughbeat.waves.MedianBeat;
import org.roughbeat.waves.MedianLead;
import org.roughbeat.waves.Wave;
import org.roughbeat.waves.median.BeatTrace;

/** What needs several leads at once: the frontal axes and the initial slur. */
final class Axes {
  /** The direction of each of {@link Lead#LIMB}. */
  private static final double[] LIMB_DEG = {0, 60, 120, -150, -30, 90};

  /** An augmented lead is this much shorter than a bipolar one. */
  private static final double AUGMENTED = Math.sqrt(3) / 2;

  /** Below this area the direction is that of the noise. */
  private static final double SMALLEST_AREA_MV_MS = 0.5;

  private Axes() {}

  static void measure(MedianBeat median, MeasurementSheet sheet) {
    double qrsDeg = frontalDeg(sheet, "qrsAreaMvMs");
    double tDeg = frontalDeg(sheet, "tAreaMvMs");
    sheet.ecg.whole("pAxisDeg", frontalDeg(sheet, "pAreaMvMs"));
    sheet.ecg.whole("qrsAxisDeg", qrsDeg);
    sheet.ecg.whole("tAxisDeg", tDeg);
    sheet.ecg.whole("qrsTAngleDeg", Math.abs(Math.IEEEremainder(qrsDeg - tDeg, 360)));
    sheet.ecg.whole("initialAxisDeg", frontalDeg(sheet, "initialAreaMvMs"));
    sheet.ecg.whole("terminalAxisDeg", frontalDeg(sheet, "terminalAreaMvMs"));

    sheet.ecg.whole("initialSlurMs", initialSlurMs(median));
    Wave p = median.waves().p();
    if (p != null && !Double.isNaN(sheet.get("pAreaMvMs", Lead.V1))) {
      BeatTrace v1 = median.lead(Lead.V1).orElseThrow().trace().smoothed();
      sheet.ecg.hundredths("pTerminalForceMvMs", PMeasurements.terminalForceMvMs(v1, p));
    }
  }

  /** The least-squares vector of the limb leads that have the area; two are enough. */
  private static double frontalDeg(MeasurementSheet sheet, String areaId) {
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double alongX = 0;
    double alongY = 0;
    for (int i = 0; i < LIMB_DEG.length; i++) {
      double area = sheet.get(areaId, Lead.LIMB.get(i));
      if (!Double.isNaN(area)) {
        double length = i < 3 ? 1 : AUGMENTED;
        double x = length * Math.cos(Math.toRadians(LIMB_DEG[i]));
        double y = length * Math.sin(Math.toRadians(LIMB_DEG[i]));
        xx += x * x;
        xy += x * y;
        yy += y * y;
        alongX += x * area;
        alongY += y * area;
      }
    }
    double determinant = xx * yy - xy * xy;
    double left = (yy * alongX - xy * alongY) / determinant;
    double down = (xx * alongY - xy * alongX) / determinant;
    return determinant > 0.1 && Math.hypot(left, down) >= SMALLEST_AREA_MV_MS
        ? Math.toDegrees(Math.atan2(down, left))
        : Double.NaN;
  }

  /** From QRS onset until the leads together first move at half their greatest speed. */
  private static double initialSlurMs(MedianBeat median) {
    Wave qrs = median.waves().qrs();
    double[] squaredSpeed = new double[(int) qrs.durationMs() + 1];
    double fastest = 0;
    for (MedianLead lead : median.leads()) {
      BeatTrace trace = lead.trace();
      for (int ms = 0; ms < squaredSpeed.length; ms++) {
        double step = trace.at(qrs.onsetMs() + ms + 5) - trace.at(qrs.onsetMs() + ms - 5);
        squaredSpeed[ms] += Double.isNaN(step) ? 0 : step * step;
        fastest = Math.max(fastest, squaredSpeed[ms]);
      }
    }
    int ms = 0;
    while (squaredSpeed[ms] < fastest / 4) {
      ms++;
    }
    return ms;
  }
}
