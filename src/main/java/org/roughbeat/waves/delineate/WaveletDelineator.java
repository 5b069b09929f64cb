package org.roughbeat.waves.delineate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roughbeat.waves.Wave;
import org.roughbeat.waves.Waves;
import org.roughbeat.waves.median.BeatTrace;
import org.roughbeat.waves.median.BeatWindow;

/** Finds the waves of all leads at once, from wavelet features scored by a fitted network. */
public final class WaveletDelineator implements Delineator {
  /** How much the median's scores count against those of a single beat of its shape. */
  private static final float GUIDANCE = 0.5f;

  private static final double OUTLYING_LEADS = 0.1;

  /** A mark this far outside those of most leads is that of a flat P wave, misread. */
  private static final double STRAY_P_MS = 5;

  private static final double OUTLYING_P_LEADS = 0.3;

  /**
   * LUDB's marks, and so the network's, stand clear of the foot of the QRS. Over twelve leads that
   * makes the complex about 8 ms longer than electrocardiographs report it, and the criteria are
   * written for their figure.
   */
  private static final double QRS_END_MARGIN_MS = 8;

  private static final double P_PRESENT = 0.5;
  private static final double P_PLAIN = 0.9;
  private static final double T_PRESENT = 0.5;

  /** A T that ends this long after most others is a flat one misread, or includes U. */
  private static final double LATEST_T_MS = 20;

  /** A wave that ends closer than this to a gap may go on inside it. */
  private static final double CLEARANCE_MS = 12;

  /** The share of leads whose T may end later than the usual end. */
  private static final double OUTLYING_T_LEADS = 0.25;

  private final BoundaryNetwork network;

  public WaveletDelineator(BoundaryNetwork network) {
    this.network = network;
  }

  /** The conditioner has removed the baseline already. */
  @Override
  public double[] levelled(double[] leadMv, double rateHz, int[] beats) {
    return leadMv;
  }

  @Override
  public double isoelectricMv(BeatTrace trace, Waves overall) {
    double onsetMs = overall.qrs().onsetMs();
    double levelMv = trace.mean(onsetMs - 18, onsetMs);
    return Double.isNaN(levelMv) ? 0 : levelMv;
  }

  @Override
  public Delineation delineate(BeatWindow window) {
    return decode(scores(window), window);
  }

  @Override
  public Delineation delineateMedian(BeatWindow median) {
    return SpatialVelocity.refined(delineate(median), median.traces());
  }

  @Override
  public Function<BeatWindow, Delineation> guidedBy(BeatWindow median, boolean steadyP) {
    int firstRow = steadyP ? 0 : Boundary.QRS_ONSET.ordinal();
    float[][] typical = scores(median);
    return window -> {
      float[][] scores = scores(window);
      for (int lead = 0; lead < window.channels().size(); lead++) {
        int inMedian = median.channels().indexOf(window.channels().get(lead));
        if (inMedian >= 0) {
          for (int row = firstRow; row < scores.length; row++) {
            blend(typical[row], inMedian, scores[row], lead);
          }
        }
      }
      return decode(scores, window);
    };
  }

  private static void blend(float[] typical, int typicalLead, float[] scores, int lead) {
    int from = typicalLead * BoundaryFeatures.LENGTH;
    int to = lead * BoundaryFeatures.LENGTH;
    for (int i = 0; i < BoundaryFeatures.LENGTH; i++) {
      scores[to + i] += GUIDANCE * (typical[from + i] - scores[to + i]);
    }
  }

  private float[][] scores(BeatWindow window) {
    return network.scores(BoundaryFeatures.of(window));
  }

  private static Delineation decode(float[][] scores, BeatWindow window) {
    List<Waves> leads = new ArrayList<>();
    double pPresence = 0;
    for (int lead = 0; lead < window.traces().size(); lead++) {
      List<BoundaryLikelihood> points = new ArrayList<>();
      for (Boundary boundary : Boundary.ALL) {
        points.add(BoundaryLikelihood.of(boundary, scores, lead, window));
      }
      pPresence += points.get(Boundary.P_PEAK.ordinal()).presence() / window.traces().size();
      leads.add(waves(points, window.traces().get(lead)));
    }
    Waves overall = overall(leads);
    return new Delineation(overall, leads, overall.p() != null && pPresence > P_PLAIN);
  }

  private static Waves overall(List<Waves> leads) {
    Wave marked = Delineation.qrsSpan(leads, OUTLYING_LEADS);
    Wave qrs = new Wave(marked.onsetMs(), marked.peakMs(), marked.endMs() - QRS_END_MARGIN_MS);
    // P and T are slow and small, so that the leads err by showing too little of them.
    return Waves.ordered(widestP(leads), qrs, latestT(leads));
  }

  private static @Nullable Wave widestP(List<Waves> leads) {
    Wave widest = Delineation.span(leads, Waves::p, 0);
    Wave usual = Delineation.span(leads, Waves::p, OUTLYING_P_LEADS);
    return widest == null || usual == null
        ? null
        : widest.within(usual.onsetMs() - STRAY_P_MS, usual.endMs() + STRAY_P_MS);
  }

  private static @Nullable Wave latestT(List<Waves> leads) {
    Wave latest = Delineation.span(leads, Waves::t, 0);
    Wave usual = Delineation.span(leads, Waves::t, OUTLYING_T_LEADS);
    return latest == null || usual == null
        ? null
        : latest.within(latest.onsetMs(), usual.endMs() + LATEST_T_MS);
  }

  private static Waves waves(List<BoundaryLikelihood> points, BeatTrace trace) {
    double onsetMs = points.get(Boundary.QRS_ONSET.ordinal()).timeMs();
    double endMs = points.get(Boundary.QRS_END.ordinal()).timeMs();
    Wave qrs =
        new Wave(onsetMs, trace.farthestMs(onsetMs + 4, endMs - 4, trace.at(onsetMs)), endMs);
    return Waves.ordered(
        slowWave(points, Boundary.P_PEAK, P_PRESENT, trace),
        qrs,
        slowWave(points, Boundary.T_PEAK, T_PRESENT, trace));
  }

  private static @Nullable Wave slowWave(
      List<BoundaryLikelihood> points, Boundary peak, double present, BeatTrace trace) {
    BoundaryLikelihood summit = points.get(peak.ordinal());
    if (summit.presence() < present) {
      return null;
    }
    double onsetMs = points.get(peak.ordinal() - 1).timeMs();
    double endMs = points.get(peak.ordinal() + 1).timeMs();
    boolean seen =
        onsetMs - CLEARANCE_MS > BeatTrace.FIRST_MS
            && endMs + CLEARANCE_MS < BeatTrace.LAST_MS
            && trace.covers(onsetMs - CLEARANCE_MS, endMs + CLEARANCE_MS);
    return seen ? new Wave(onsetMs, summit.timeMs(), endMs) : null;
  }
}
