package org.roughbeat.waves.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.roughbeat.recording.Lead;
import org.roughbeat.waves.Wave;
import org.roughbeat.waves.Waves;
import org.roughbeat.waves.median.BeatTrace;

class PWaveOnTTest {
  private static final Waves WAVES =
      new Waves(new Wave(-220, -170, -120), new Wave(-50, 0, 50), new Wave(160, 320, 440));
  private static final double RR_MS = 1000;

  private static double bell(double ms, double middleMs, double widthMs) {
    return Math.exp(-Math.pow((ms - middleMs) / widthMs, 2));
  }

  /** T has three parts and P two, each with a direction of its own among the leads. */
  private static Map<Lead, BeatTrace> beat(double secondP) {
    Random random = new Random(1);
    Map<Lead, BeatTrace> traces = new EnumMap<>(Lead.class);
    for (Lead lead : HeartVector.LEADS) {
      double[] size = random.doubles(5, -1, 1).toArray();
      double[] samples = new double[BeatTrace.LENGTH];
      for (int i = 0; i < samples.length; i++) {
        double ms = BeatTrace.timeMs(i);
        samples[i] =
            size[0] * bell(ms, 320, 60)
                + 0.4 * size[1] * bell(ms, 230, 60)
                + 0.4 * size[2] * bell(ms, 150, 50);
        for (int part = 0; part < 2; part++) {
          double middleMs = -185 + 30 * part;
          samples[i] +=
              0.08
                  * size[3 + part]
                  * (bell(ms, middleMs, 18) + secondP * bell(ms, middleMs + RR_MS / 2, 18));
        }
      }
      traces.put(lead, new BeatTrace(samples));
    }
    return traces;
  }

  @Test
  void blockedPWaveShowsOnATenTimesLargerT() {
    assertThat(PWaveOnT.fit(beat(1), WAVES, RR_MS)).isGreaterThan(0.8);
    assertThat(PWaveOnT.fit(beat(0), WAVES, RR_MS)).isLessThan(0.2);
  }

  @Test
  void nothingIsMeasuredAtAFastRateOrWithALeadMissing() {
    Map<Lead, BeatTrace> traces = beat(1);
    assertThat(PWaveOnT.fit(traces, WAVES, 700)).isNaN();

    traces.remove(Lead.V3);
    assertThat(PWaveOnT.fit(traces, WAVES, RR_MS)).isNaN();
  }
}
