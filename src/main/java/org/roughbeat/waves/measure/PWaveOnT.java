package org.roughbeat.waves.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;
import org.roughbeat.numeric.Series;
import org.roughbeat.recording.Lead;
import org.roughbeat.waves.Wave;
import org.roughbeat.waves.Waves;
import org.roughbeat.waves.median.BeatTrace;

/**
 * Looks for a second P wave midway between two, where 2:1 block hides it in the T wave. T fills
 * only a few directions among the leads. Once those are taken out, what is left of P shows.
 */
final class PWaveOnT {
  /** Twice a faster rate would be beyond the sinus node at rest. */
  private static final double SHORTEST_RR_MS = 960;

  private static final int T_DIRECTIONS = 3;

  /** The piece reaches this many steps to each side of its middle: 72 ms. */
  private static final int REACH = 18;

  private static final double STEP_MS = 4;

  // A sinus cycle that holds a QRS is a little shorter than one that holds none.
  private static final double EARLIEST_SHARE = 0.45;
  private static final double LATEST_SHARE = 0.53;

  /** T is taken from this long after J, and until half as long after its end. */
  private static final double T_MARGIN_MS = 40;

  private static final double[] BOWL =
      Series.centre(IntStream.rangeClosed(-REACH, REACH).mapToDouble(i -> i * i).toArray());

  private static final double BOWL_ENERGY = Series.dot(BOWL, BOWL);

  /** By sample, what is left of the leads without T's directions; filled as it is needed. */
  private final double[] @Nullable [] residuals = new double[BeatTrace.LENGTH][];

  private final List<BeatTrace> traces;
  private final double[][] tDirections;

  private PWaveOnT(List<BeatTrace> traces, double tFromMs, double tToMs) {
    this.traces = traces;
    double[][] t = new double[(int) ((tToMs - tFromMs) / STEP_MS) + 1][];
    Arrays.setAll(t, i -> levels(tFromMs + i * STEP_MS));
    RealMatrix samples = new Array2DRowRealMatrix(t, false);
    RealMatrix directions =
        new SingularValueDecomposition(samples.transpose().multiply(samples)).getV();
    tDirections = new double[T_DIRECTIONS][];
    Arrays.setAll(tDirections, directions::getColumn);
  }

  /** 1 if the P wave recurs there in shape and size, and 0 if nothing of it does; else NaN. */
  static double fit(Map<Lead, BeatTrace> smoothed, Waves waves, double rrMs) {
    Wave p = waves.p();
    Wave t = waves.t();
    if (p == null
        || t == null
        || !(rrMs >= SHORTEST_RR_MS)
        || !smoothed.keySet().containsAll(HeartVector.LEADS)) {
      return Double.NaN;
    }
    List<BeatTrace> traces = HeartVector.LEADS.stream().map(smoothed::get).toList();
    double tFromMs = waves.qrs().endMs() + T_MARGIN_MS;
    double tToMs = t.endMs() + T_MARGIN_MS / 2;
    if (tToMs <= tFromMs || !traces.stream().allMatch(trace -> trace.covers(p.onsetMs(), tToMs))) {
      return Double.NaN;
    }
    return new PWaveOnT(traces, tFromMs, tToMs).bestFit(p, waves.qrs(), rrMs);
  }

  private double bestFit(Wave p, Wave qrs, double rrMs) {
    double middleMs = (p.onsetMs() + p.endMs()) / 2;
    double[] wave =
        piece(middleMs, p.onsetMs() - STEP_MS, Math.min(p.endMs() + STEP_MS, qrs.onsetMs()));
    double waveEnergy = Series.dot(wave, wave);
    double best = 0;
    double firstMs = Math.max(middleMs + EARLIEST_SHARE * rrMs, qrs.endMs() + REACH * STEP_MS);
    for (double ms = firstMs; ms <= middleMs + LATEST_SHARE * rrMs; ms += STEP_MS) {
      double[] there = piece(ms, qrs.endMs(), BeatTrace.LAST_MS);
      double energy = waveEnergy + Series.dot(there, there);
      best = Series.larger(best, 2 * Series.dot(wave, there) / energy);
    }
    return best;
  }

  /** The leads one after another, without T's directions and without a parabola in time. */
  private double[] piece(double middleMs, double fromMs, double toMs) {
    double[][] byTime = new double[BOWL.length][];
    Arrays.setAll(
        byTime, i -> residual(Math.max(fromMs, Math.min(toMs, middleMs + (i - REACH) * STEP_MS))));
    double[] piece = new double[traces.size() * BOWL.length];
    double[] values = new double[BOWL.length];
    for (int lead = 0; lead < traces.size(); lead++) {
      for (int i = 0; i < values.length; i++) {
        values[i] = byTime[i][lead];
      }
      double share = Series.dot(Series.detrend(values), BOWL) / BOWL_ENERGY;
      for (int i = 0; i < values.length; i++) {
        piece[lead * values.length + i] = values[i] - share * BOWL[i];
      }
    }
    return piece;
  }

  private double[] residual(double ms) {
    double[] levels = residuals[BeatTrace.index(ms)];
    if (levels == null) {
      levels = levels(ms);
      for (double[] direction : tDirections) {
        double along = Series.dot(levels, direction);
        for (int lead = 0; lead < levels.length; lead++) {
          levels[lead] -= along * direction[lead];
        }
      }
      residuals[BeatTrace.index(ms)] = levels;
    }
    return levels;
  }

  private double[] levels(double ms) {
    double[] levels = new double[traces.size()];
    for (int lead = 0; lead < levels.length; lead++) {
      levels[lead] = traces.get(lead).sample(ms);
    }
    return levels;
  }
}
