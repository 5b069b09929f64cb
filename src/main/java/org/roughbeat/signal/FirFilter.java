package org.roughbeat.signal;

import java.util.Arrays;

/** A symmetric filter of finite length. It delays nothing, so no wave changes its place. */
public final class FirFilter {
  /** Small enough for the work arrays to stay in the first-level cache. */
  private static final int BLOCK = 1024;

  /** The work arrays of each thread. New ones would come from outside the processor's cache. */
  private static final ThreadLocal<float[][]> WORK =
      ThreadLocal.withInitial(() -> new float[3][BLOCK]);

  /** The middle tap, then those on one side of it. */
  private final float[] taps;

  private FirFilter(float[] taps) {
    this.taps = taps;
  }

  /** A Gaussian low-pass, which never overshoots. Half the power passes at 0.13 / sigma. */
  public static FirFilter smoothing(double sigmaSamples) {
    double[] bell = bell(sigmaSamples);
    return scaled(bell, gain(bell, 0));
  }

  /** A cosine under a Gaussian, with gain 1 at its own frequency and none for a sloping line. */
  public static FirFilter band(double cyclesPerSample, double sigmaSamples) {
    double[] bell = bell(sigmaSamples);
    double leak = gain(bell, cyclesPerSample) / gain(bell, 0);
    for (int k = 0; k < bell.length; k++) {
      bell[k] *= StrictMath.cos(2 * Math.PI * cyclesPerSample * k) - leak;
    }
    return scaled(bell, gain(bell, cyclesPerSample));
  }

  private static double[] bell(double sigma) {
    double[] bell = new double[(int) Math.ceil(2.5 * sigma) + 1];
    for (int k = 0; k < bell.length; k++) {
      bell[k] = StrictMath.exp(-k * k / (2 * sigma * sigma));
    }
    return bell;
  }

  private static double gain(double[] half, double cyclesPerSample) {
    double sum = half[0];
    for (int k = 1; k < half.length; k++) {
      sum += 2 * half[k] * StrictMath.cos(2 * Math.PI * cyclesPerSample * k);
    }
    return sum;
  }

  private static FirFilter scaled(double[] half, double divisor) {
    float[] taps = new float[half.length];
    for (int k = 0; k < taps.length; k++) {
      taps[k] = (float) (half[k] / divisor);
    }
    return new FirFilter(taps);
  }

  /** The weight of the sample this far from the middle. */
  public float tap(int offset) {
    return Math.abs(offset) < taps.length ? taps[Math.abs(offset)] : 0;
  }

  /** The filtered signal. Beyond its ends the input is taken to hold its first and last value. */
  public float[] apply(float[] input) {
    float[] output = new float[input.length];
    int blocks = input.length / BLOCK + 1;
    int block = (input.length + blocks - 1) / blocks;
    float[][] work = WORK.get();
    float[] earlier = work[0];
    float[] later = work[1];
    float[] sum = work[2];
    for (int from = 0; from < input.length; from += block) {
      // The JIT vectorises a loop only if all its arrays share one index, hence the shifted copies.
      Arrays.fill(sum, 0, block, 0);
      for (int k = 0; k < taps.length; k++) {
        copy(input, from - k, earlier, block);
        copy(input, from + k, later, block);
        accumulate(sum, k == 0 ? taps[0] / 2 : taps[k], earlier, later, block);
      }
      System.arraycopy(sum, 0, output, from, Math.min(block, input.length - from));
    }
    return output;
  }

  private static void accumulate(
      float[] sum, float tap, float[] earlier, float[] later, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += tap * (earlier[i] + later[i]);
    }
  }

  private static void copy(float[] input, int from, float[] target, int count) {
    int start = Math.min(count, Math.max(0, -from));
    int end = Math.max(start, Math.min(count, input.length - from));
    Arrays.fill(target, 0, start, input[0]);
    if (end > start) {
      System.arraycopy(input, from + start, target, start, end - start);
    }
    Arrays.fill(target, end, count, input[input.length - 1]);
  }
}
