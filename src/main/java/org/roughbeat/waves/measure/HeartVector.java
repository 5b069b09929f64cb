package org.roughbeat.waves.measure;

import static org.roughbeat.numeric.FeatureRows.dot;

import java.util.List;
import java.util.Map;
import org.roughbeat.recording.Lead;
import org.roughbeat.waves.MedianBeat;
import org.roughbeat.waves.Wave;
import org.roughbeat.waves.median.BeatTrace;

/** The heart's vector in Frank's X, Y and Z, worked out from the eight independent leads. */
final class HeartVector {
  static final List<Lead> LEADS =
      List.of(Lead.I, Lead.II, Lead.V1, Lead.V2, Lead.V3, Lead.V4, Lead.V5, Lead.V6);

  /** Kors et al., Eur Heart J 11(12), 1990. */
  private static final double[][] KORS = {
    {0.38, -0.07, -0.13, 0.05, -0.01, 0.14, 0.06, 0.54},
    {-0.07, 0.93, 0.06, -0.02, -0.05, 0.06, -0.17, 0.13},
    {0.11, -0.23, -0.43, -0.06, -0.14, -0.20, -0.11, 0.31}
  };

  /** A normal QRS is nearly over this long after its onset. */
  private static final double LATE_FROM_MS = 80;

  private static final double LATE_TO_MS = 110;
  private static final double QRS_STEP_MS = 2;
  private static final double T_STEP_MS = 10;

  private final List<BeatTrace> traces;

  private HeartVector(List<BeatTrace> traces) {
    this.traces = traces;
  }

  static void measure(MedianBeat median, Map<Lead, BeatTrace> smoothed, MeasurementSheet sheet) {
    areas(sheet);
    // A lead has no amplitude if a gap or a doubt lies in its QRS.
    if (Double.isNaN(ofValues(sheet, "qrsAmplitudeMv")[0])) {
      return;
    }
    Wave qrs = median.waves().qrs();
    HeartVector sharp =
        new HeartVector(LEADS.stream().map(l -> median.lead(l).orElseThrow().trace()).toList());
    double[] peakQrs = sharp.largest(qrs.onsetMs(), qrs.endMs(), QRS_STEP_MS);
    sheet.ecg.voltage("spatialQrsMv", size(peakQrs));
    sheet.ecg.voltage(
        "lateQrsMv", sharp.meanSize(qrs.onsetMs() + LATE_FROM_MS, qrs.onsetMs() + LATE_TO_MS));
    Wave t = median.waves().t();
    if (t != null && !Double.isNaN(ofValues(sheet, "tAmplitudeMv")[0])) {
      HeartVector smooth = new HeartVector(LEADS.stream().map(smoothed::get).toList());
      double[] peakT =
          smooth.largest(StTMeasurements.tStartMs(qrs.endMs(), t.endMs()), t.endMs(), T_STEP_MS);
      sheet.ecg.voltage("spatialTMv", size(peakT));
      sheet.ecg.whole("peakQrsTAngleDeg", angleDeg(peakQrs, peakT));
    }
  }

  private static void areas(MeasurementSheet sheet) {
    double[] qrs = ofValues(sheet, "qrsAreaMvMs");
    double[] t = ofValues(sheet, "tAreaMvMs");
    sheet.ecg.whole("spatialQrsTAngleDeg", angleDeg(qrs, t));
    sheet.ecg.hundredths("spatialQrsAreaMvMs", size(qrs));
    sheet.ecg.hundredths("spatialTAreaMvMs", size(t));
    sheet.ecg.hundredths(
        "ventricularGradientMvMs", Math.sqrt(dot(qrs, qrs) + 2 * dot(qrs, t) + dot(t, t)));
  }

  private double[] largest(double fromMs, double toMs, double stepMs) {
    double[] largest = at(fromMs);
    for (double ms = fromMs + stepMs; ms <= toMs; ms += stepMs) {
      double[] here = at(ms);
      largest = dot(here, here) > dot(largest, largest) ? here : largest;
    }
    return largest;
  }

  private double meanSize(double fromMs, double toMs) {
    double sum = 0;
    int count = 0;
    for (double ms = fromMs; ms <= toMs; ms += QRS_STEP_MS, count++) {
      sum += size(at(ms));
    }
    return sum / count;
  }

  private double[] at(double ms) {
    double[] levels = new double[traces.size()];
    for (int lead = 0; lead < levels.length; lead++) {
      levels[lead] = traces.get(lead).at(ms);
    }
    return of(levels);
  }

  private static double[] ofValues(MeasurementSheet sheet, String id) {
    return of(LEADS.stream().mapToDouble(lead -> sheet.get(id, lead)).toArray());
  }

  private static double[] of(double[] leads) {
    return new double[] {dot(KORS[0], leads), dot(KORS[1], leads), dot(KORS[2], leads)};
  }

  private static double size(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  private static double angleDeg(double[] first, double[] second) {
    double cosine = dot(first, second) / (size(first) * size(second));
    return Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, cosine))));
  }
}
