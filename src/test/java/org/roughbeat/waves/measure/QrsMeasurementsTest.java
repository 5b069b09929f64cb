package org.roughbeat.waves.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.roughbeat.waves.Wave;
import org.roughbeat.waves.median.BeatTrace;

/** Complexes drawn with a ruler, from -50 to 50 ms. */
class QrsMeasurementsTest {
  private static final Wave QRS = new Wave(-50, 0, 50);

  /**
   * Straight lines through pairs of time and level, from 0 at the onset; the last level is held.
   */
  private static MeasurementSheet.Column measure(double... corners) {
    double[] samples = new double[BeatTrace.LENGTH];
    double fromMs = QRS.onsetMs();
    double fromMv = 0;
    for (int c = 0; c < corners.length; c += 2) {
      for (int i = BeatTrace.index(fromMs); i < BeatTrace.LENGTH; i++) {
        double share = Math.min(1, (BeatTrace.timeMs(i) - fromMs) / (corners[c] - fromMs));
        samples[i] = fromMv + share * (corners[c + 1] - fromMv);
      }
      fromMs = corners[c];
      fromMv = corners[c + 1];
    }
    MeasurementSheet.Column column = new MeasurementSheet().ecg;
    QrsMeasurements.measure(new BeatTrace(samples), QRS, QRS, column);
    return column;
  }

  @Test
  void qRsHasItsThreeWaves() {
    MeasurementSheet.Column m = measure(-36, -0.2, -20, 0, 0, 1, 20, 0, 30, -0.4, 50, 0);
    assertThat(m.get("qDepthMv")).isEqualTo(0.2);
    assertThat(m.get("qDurationMs")).isEqualTo(30);
    assertThat(m.get("rAmplitudeMv")).isEqualTo(1);
    assertThat(m.get("rDurationMs")).isEqualTo(40);
    assertThat(m.get("rAreaMvMs")).isCloseTo(20, within(0.1));
    assertThat(m.get("rPeakTimeMs")).isEqualTo(50);
    assertThat(m.get("sDepthMv")).isEqualTo(0.4);
    assertThat(m.get("rToSRatio")).isEqualTo(2.5);
    assertThat(m.get("rPrimeAmplitudeMv")).isZero();
    assertThat(m.get("qrsNotches")).isZero();
  }

  @Test
  void lateRIsNoEarlyForce() {
    MeasurementSheet.Column m = measure(-20, -0.5, -14, 0, 6, 1, 20, -0.3, 34, 0.2, 50, 0);
    assertThat(m.get("rBy30Mv")).isZero();
    assertThat(m.get("rBy40Mv")).isEqualTo(0.2);
    assertThat(measure(-20, 1, 10, -0.5, 34, 0.2, 50, 0).get("terminalRMv")).isEqualTo(0.2);
  }

  @Test
  void qsIsAllQ() {
    MeasurementSheet.Column m = measure(0, -1.5, 50, 0);
    assertThat(m.get("qDurationMs")).isEqualTo(100);
    assertThat(m.get("qToRRatio")).isEqualTo(10);
    assertThat(m.get("deepestWaveMv")).isEqualTo(1.5);
    assertThat(m.get("rAmplitudeMv")).isZero();
    assertThat(m.get("sDepthMv")).isZero();
  }

  @Test
  void secondPositiveWaveIsRPrime() {
    MeasurementSheet.Column m = measure(-40, 0.2, -20, -0.5, 20, 0.9, 50, 0);
    assertThat(m.get("rAmplitudeMv")).isEqualTo(0.2);
    assertThat(m.get("rPrimeAmplitudeMv")).isEqualTo(0.9);
    assertThat(m.get("tallestRMv")).isEqualTo(0.9);
    assertThat(m.get("rPeakTimeMs")).isEqualTo(70);
  }

  @Test
  void raisedStSegmentIsNoRPrime() {
    assertThat(measure(-40, 0.2, 0, -1, 50, 0.3).get("rPrimeAmplitudeMv")).isZero();
  }

  @Test
  void notchedRIsOneWaveTimedAtItsLastSummit() {
    MeasurementSheet.Column m = measure(-20, 1, 0, 0.7, 20, 0.9, 50, 0);
    assertThat(m.get("qrsNotches")).isEqualTo(1);
    assertThat(m.get("rPrimeAmplitudeMv")).isZero();
    assertThat(m.get("rPeakTimeMs")).isEqualTo(70);
  }

  @Test
  void humpAtTheFootOfRIsAJWave() {
    assertThat(measure(-10, 1.5, 16, 0.15, 28, 0.25, 50, 0.05).get("jWaveMv")).isEqualTo(0.25);
    assertThat(measure(-10, 1.5, 40, 0).get("jWaveMv")).isZero();
  }
}
