package org.roughbeat.signal.clean;

import java.util.Arrays;
import org.roughbeat.recording.Channel;
import org.roughbeat.recording.Recording;

/**
 * Some devices and converters fill a recording up to its length by repeating the last sample. If
 * that sample lies in a QRS complex, the step and plateau would pass for a wide, ventricular beat.
 */
final class HeldEnd {
  /** A hold is exact, but for the ripple that resampling adds. */
  private static final double RIPPLE_MV = 0.02;

  private static final double SHORTEST_HOLD_S = 0.04;

  /** A complex is cut if the hold starts this soon after its middle. */
  private static final double HALF_QRS_S = 0.06;

  /** A hold this far from the level before the complex is no ST segment at rest. */
  private static final double LEAST_STEP_MV = 0.2;

  private HeldEnd() {}

  /** The beats without a last one that the hold cuts. */
  static int[] withoutCutBeat(int[] beats, Recording recording) {
    if (beats.length == 0) {
      return beats;
    }
    int last = beats[beats.length - 1];
    int reach = (int) Math.round(HALF_QRS_S * recording.rateHz());
    int end = recording.sampleCount() - 1;
    int latestStart = Math.min(last + reach, end - (int) (SHORTEST_HOLD_S * recording.rateHz()));
    int beforeBeat = last - 2 * reach;
    if (beforeBeat < 0 || latestStart < 0) {
      return beats;
    }
    boolean steps = false;
    for (Channel channel : recording.channels()) {
      double[] mv = channel.samplesMv();
      for (int i = latestStart; i < end; i++) {
        if (Math.abs(mv[i] - mv[end]) > RIPPLE_MV) {
          return beats;
        }
      }
      steps |= Math.abs(mv[end] - mv[beforeBeat]) >= LEAST_STEP_MV;
    }
    return steps ? Arrays.copyOf(beats, beats.length - 1) : beats;
  }
}
