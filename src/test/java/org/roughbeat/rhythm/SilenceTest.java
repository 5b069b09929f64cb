package org.roughbeat.rhythm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.roughbeat.analysis.Interpretation;
import org.roughbeat.analysis.Interpreter;
import org.roughbeat.recording.Channel;
import org.roughbeat.recording.Lead;
import org.roughbeat.recording.Recording;
import org.roughbeat.rules.RuleBase;
import org.roughbeat.simulation.EcgSimulator;

class SilenceTest {
  /** Four columns of three leads, and lead III throughout with next to nothing in it. */
  private static Recording pageWithTinyRhythmStrip() {
    Recording whole = new EcgSimulator().simulate().recording();
    Random noise = new Random(1);
    List<Channel> channels = new ArrayList<>();
    for (Lead lead : Lead.STANDARD) {
      double[] mv = whole.channel(lead).orElseThrow().samplesMv().clone();
      int column = Lead.STANDARD.indexOf(lead) / 3;
      for (int i = 0; i < mv.length; i++) {
        if (lead == Lead.III) {
          mv[i] = 0.02 * noise.nextGaussian();
        } else if (4 * i / mv.length != column) {
          mv[i] = Double.NaN;
        }
      }
      channels.add(Channel.of(lead, mv));
    }
    return whole.withChannels(channels);
  }

  @Test
  void beatsInThePagesColumnsShowThatASilentRhythmStripIsNoAsystole() {
    Interpretation result =
        new Interpreter(RuleBase.builtIn()).interpret(pageWithTinyRhythmStrip());

    assertThat(result.measurements().orNaN("silenceMs")).isZero();
    assertThat(result.outcome("ASYS").isPresent()).isFalse();
  }
}
