package org.roughbeat.rhythm;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.roughbeat.signal.MonitorLead;

/** The power spectrum of up to 14 s of one trace. */
final class PowerSpectrum {
  private static final int SIZE = 2048;

  /** Leaves room for lags of 2 s without wrapping round. */
  static final int MOST_SAMPLES = SIZE - 250;

  /** A multiple of a period may lie this many samples from where it is expected. */
  static final int LAG_SLACK = 3;

  private static final double BIN_HZ = MonitorLead.RATE_HZ / SIZE;
  private static final DoubleFFT_1D FFT = new DoubleFFT_1D(SIZE);

  /** Room for each thread's transforms, which work in place. */
  private static final ThreadLocal<double[]> PACKED =
      ThreadLocal.withInitial(() -> new double[SIZE]);

  /** Up to 31 Hz, which is above the monitoring band. */
  private final double[] power = new double[SIZE / 4];

  PowerSpectrum(double[] samples) {
    double[] packed = PACKED.get();
    int count = Math.min(SIZE, samples.length);
    System.arraycopy(samples, 0, packed, 0, count);
    Arrays.fill(packed, count, SIZE, 0);
    FFT.realForward(packed);
    for (int bin = 1; bin < power.length; bin++) {
      power[bin] = packed[2 * bin] * packed[2 * bin] + packed[2 * bin + 1] * packed[2 * bin + 1];
    }
  }

  private int bin(double hz) {
    return Math.max(1, Math.min(power.length - 1, (int) Math.round(hz / BIN_HZ)));
  }

  /** The part of the samples' sum of squares that lies in this band. */
  double energy(double fromHz, double toHz) {
    double sum = 0;
    for (int bin = bin(fromHz), end = bin(toHz); bin < end; bin++) {
      sum += power[bin];
    }
    return 2 * sum / SIZE;
  }

  /** The centre of the strongest half hertz in this band. */
  double peakHz(double fromHz, double toHz) {
    int reach = bin(0.25);
    int peak = bin(fromHz);
    double most = 0;
    for (int bin = bin(fromHz), end = bin(toHz); bin <= end; bin++) {
      double sum = 0;
      for (int offset = -reach; offset <= reach; offset++) {
        sum += power[bin + offset] * (reach + 1 - Math.abs(offset));
      }
      if (sum > most) {
        most = sum;
        peak = bin;
      }
    }
    return peak * BIN_HZ;
  }

  /** The correlation of the samples, limited to this band, with themselves at each lag. */
  double[] autocorrelation(double fromHz, double toHz) {
    double[] packed = PACKED.get();
    Arrays.fill(packed, 0);
    for (int bin = bin(fromHz), end = bin(toHz); bin < end; bin++) {
      packed[2 * bin] = power[bin];
    }
    FFT.realInverse(packed, true);
    double[] correlation = new double[SIZE - MOST_SAMPLES];
    for (int lag = 0; lag < correlation.length; lag++) {
      correlation[lag] = packed[lag] / packed[0];
    }
    return correlation;
  }

  /** The frequency that halves the power in this band. */
  double medianHz(double fromHz, double toHz) {
    double left = energy(fromHz, toHz) * SIZE / 4;
    int bin = bin(fromHz);
    while (bin < bin(toHz) && left > power[bin]) {
      left -= power[bin++];
    }
    return bin * BIN_HZ;
  }

  /**
   * The lag of the highest peak, or of the least whole fraction of it that reaches this share of
   * its height; 0 if there is no peak.
   */
  static int period(double[] correlation, int shortest, int longest, double share) {
    int lag = peakLag(correlation, shortest, longest);
    for (int parts = lag / shortest; parts >= 2; parts--) {
      int part =
          peakLag(
              correlation,
              Math.max(shortest, lag / parts - LAG_SLACK),
              lag / parts + LAG_SLACK + 1);
      if (part > 0 && correlation[part] > share * correlation[lag]) {
        return part;
      }
    }
    return lag;
  }

  /** The lag of the highest local peak between two lags, or 0 if there is none. */
  static int peakLag(double[] correlation, int from, int to) {
    int peak = 0;
    for (int lag = from; lag <= to; lag++) {
      if (correlation[lag] > correlation[lag - 1]
          && correlation[lag] >= correlation[lag + 1]
          && (peak == 0 || correlation[lag] > correlation[peak])) {
        peak = lag;
      }
    }
    return peak;
  }
}
