package org.roughbeat.numeric;

import java.util.Arrays;
import java.util.List;

/** Arithmetic on short series, in which NaN stands for a value that is not known. */
public final class Series {
  /** Keeps a division by the size of a flat piece finite. */
  private static final double NEGLIGIBLE = 1e-9;

  private Series() {}

  /** The length of the interval in which half the time has passed, given sorted intervals. */
  public static double middleByTime(double[] sorted) {
    double left = mean(sorted) * sorted.length / 2;
    for (double interval : sorted) {
      left -= interval;
      if (left <= 0) {
        return interval;
      }
    }
    return Double.NaN;
  }

  /** The mean of the known values; NaN if there are none. */
  public static double mean(double[] values) {
    double sum = 0;
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }

  /** The value at an index that may lie outside, where it is NaN. */
  public static double at(double[] values, int index) {
    return index < 0 || index >= values.length ? Double.NaN : values[index];
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  /**
   * The mean correlation of each piece with the others: near 1 if the same wave is in all, and near
   * 0 by chance. The pieces are of one length, at least two, and have their means removed.
   */
  public static double[] agreement(List<double[]> pieces) {
    double[] sum = new double[pieces.get(0).length];
    double[] scales = new double[pieces.size()];
    for (int k = 0; k < scales.length; k++) {
      double[] piece = pieces.get(k);
      scales[k] = 1 / (Math.sqrt(dot(piece, piece)) + NEGLIGIBLE);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += piece[i] * scales[k];
      }
    }
    double[] correlations = new double[scales.length];
    for (int k = 0; k < scales.length; k++) {
      correlations[k] = (dot(pieces.get(k), sum) * scales[k] - 1) / (scales.length - 1);
    }
    return correlations;
  }

  /** The median at each sample of pieces of one length, of which there is at least one. */
  public static double[] pointwiseMedian(List<double[]> pieces) {
    double[] median = new double[pieces.get(0).length];
    double[] column = new double[pieces.size()];
    for (int i = 0; i < median.length; i++) {
      for (int k = 0; k < column.length; k++) {
        column[k] = pieces.get(k)[i];
      }
      median[i] = Quantiles.median(column);
    }
    return median;
  }

  /** Highest minus lowest value from {@code from} up to {@code to}. */
  public static double range(double[] values, int from, int to) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = Math.max(0, from), end = Math.min(values.length, to); i < end; i++) {
      double value = values[i];
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    return high < low ? Double.NaN : high - low;
  }

  /** Subtracts the mean, in place. */
  public static double[] centre(double[] values) {
    double mean = mean(values);
    for (int i = 0; i < values.length; i++) {
      values[i] -= mean;
    }
    return values;
  }

  /** Subtracts the least-squares line, in place. */
  public static double[] detrend(double[] values) {
    centre(values);
    double middle = (values.length - 1) / 2.0;
    double moment = 0;
    double spread = 0;
    for (int i = 0; i < values.length; i++) {
      moment += (i - middle) * values[i];
      spread += (i - middle) * (i - middle);
    }
    double slope = moment / spread;
    for (int i = 0; i < values.length; i++) {
      values[i] -= (i - middle) * slope;
    }
    return values;
  }

  /** The index of the first of these ascending times that is at least {@code timeS}. */
  public static int firstFrom(double[] timesS, double timeS) {
    int found = Arrays.binarySearch(timesS, timeS);
    return found >= 0 ? found : -found - 1;
  }

  /** The larger value, or the one that is known. */
  public static double larger(double a, double b) {
    return Double.isNaN(a) || b > a ? b : a;
  }

  /** The smaller value, or the one that is known. */
  public static double smaller(double a, double b) {
    return Double.isNaN(a) || b < a ? b : a;
  }
}
