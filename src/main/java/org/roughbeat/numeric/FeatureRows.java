package org.roughbeat.numeric;

import java.util.Arrays;

/**
 * Arithmetic on the network's rows, in which the leads follow each other. Each inner loop uses one
 * index for all its arrays, which is the form the JIT compiler vectorises.
 */
public final class FeatureRows {
  private FeatureRows() {}

  /**
   * For each set of weights, adds the weighted sum of the rows, whose number is a multiple of four,
   * to its sum. Four rows stay in the first-level cache while they serve all the sums.
   */
  static void mix(float[][] rows, float[][] weights, int firstWeight, float[][] sums) {
    for (int r = 0; r < rows.length; r += 4) {
      int at = firstWeight + r;
      for (int o = 0; o < weights.length; o++) {
        float[] w = weights[o];
        mixFour(
            rows[r],
            rows[r + 1],
            rows[r + 2],
            rows[r + 3],
            w[at],
            w[at + 1],
            w[at + 2],
            w[at + 3],
            sums[o]);
      }
    }
  }

  private static void mixFour(
      float[] a,
      float[] b,
      float[] c,
      float[] d,
      float wa,
      float wb,
      float wc,
      float wd,
      float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static void add(float[] row, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += row[i];
    }
  }

  /** Sets negative values to zero. */
  public static void rectify(float[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] = 0.5f * (row[i] + Math.abs(row[i]));
    }
  }

  /** Moves each lead later by {@code samples}, or earlier if negative, and fills up with zeros. */
  static void delay(float[] row, int leadLength, int samples, float[] delayed) {
    int gap = Math.abs(samples);
    for (int start = 0; start < row.length; start += leadLength) {
      int from = start + Math.max(0, -samples);
      System.arraycopy(row, from, delayed, from + samples, leadLength - gap);
      int empty = samples > 0 ? start : start + leadLength - gap;
      Arrays.fill(delayed, empty, empty + gap, 0);
    }
  }

  /** The sum over the leads, times a factor. {@code lead} is room for one, and is overwritten. */
  static float[] pooled(float[] row, float factor, float[] lead) {
    int leadLength = lead.length;
    float[] sum = new float[leadLength];
    for (int start = 0; start < row.length; start += leadLength) {
      System.arraycopy(row, start, lead, 0, leadLength);
      addScaled(lead, factor, sum);
    }
    return sum;
  }

  private static void addScaled(float[] row, float factor, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * row[i];
    }
  }

  /** Writes one lead's samples to every lead. */
  static void spread(float[] lead, float[] row) {
    for (int start = 0; start < row.length; start += lead.length) {
      System.arraycopy(lead, 0, row, start, lead.length);
    }
  }

  /** Adds each dot product of {@code left[l]} and {@code rows[r]} to {@code sums[l][first + r]}. */
  static void addProducts(float[][] left, float[][] rows, float[][] sums, int first) {
    for (int l = 0; l < left.length; l += 2) {
      for (int r = 0; r < rows.length; r += 4) {
        addEightProducts(left[l], left[l + 1], rows, r, sums[l], sums[l + 1], first + r);
      }
    }
  }

  /** Sums are never vectorised, so eight run side by side to keep the processor busy. */
  private static void addEightProducts(
      float[] x, float[] y, float[][] rows, int r, float[] xSums, float[] ySums, int at) {
    float[] a = rows[r];
    float[] b = rows[r + 1];
    float[] c = rows[r + 2];
    float[] d = rows[r + 3];
    float xa = 0;
    float xb = 0;
    float xc = 0;
    float xd = 0;
    float ya = 0;
    float yb = 0;
    float yc = 0;
    float yd = 0;
    for (int i = 0; i < x.length; i++) {
      xa += x[i] * a[i];
      xb += x[i] * b[i];
      xc += x[i] * c[i];
      xd += x[i] * d[i];
      ya += y[i] * a[i];
      yb += y[i] * b[i];
      yc += y[i] * c[i];
      yd += y[i] * d[i];
    }
    xSums[at] += xa;
    xSums[at + 1] += xb;
    xSums[at + 2] += xc;
    xSums[at + 3] += xd;
    ySums[at] += ya;
    ySums[at + 1] += yb;
    ySums[at + 2] += yc;
    ySums[at + 3] += yd;
  }
}
