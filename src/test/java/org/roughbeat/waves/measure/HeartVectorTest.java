package org.roughbeat.waves.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.roughbeat.recording.Measurements;
import org.roughbeat.recording.Recording;
import org.roughbeat.simulation.Conduction;
import org.roughbeat.simulation.EcgSimulator;
import org.roughbeat.waves.FrontEnd;

class HeartVectorTest {
  private static final Recording NORMAL = new EcgSimulator().simulate().recording();

  private static Measurements measured(Recording recording) {
    return FrontEnd.standard().measure(recording).measurements();
  }

  @Test
  void lengthGrowsWithTheVoltage() {
    Measurements doubled = measured(new EcgSimulator().voltage(2).simulate().recording());

    assertThat(doubled.orNaN("spatialQrsMv"))
        .isCloseTo(2 * measured(NORMAL).orNaN("spatialQrsMv"), withinPercentage(5));
  }

  @Test
  void blockLeavesLateForcesAndTurnsTAgainstTheQrs() {
    Measurements normal = measured(NORMAL);
    Measurements block =
        measured(
            new EcgSimulator()
                .conduction(Conduction.LEFT_BUNDLE_BRANCH_BLOCK)
                .simulate()
                .recording());

    assertThat(block.orNaN("lateQrsMv")).isGreaterThan(2 * normal.orNaN("lateQrsMv"));
    assertThat(normal.orNaN("peakQrsTAngleDeg")).isLessThan(75);
    assertThat(block.orNaN("peakQrsTAngleDeg")).isGreaterThan(120);
  }

  @Test
  void limbLeadsAloneGiveNoVector() {
    Measurements limbs = measured(NORMAL.withChannels(NORMAL.channels().subList(0, 6)));

    assertThat(limbs.asMap())
        .containsKey("qrsMs")
        .doesNotContainKeys("spatialQrsMv", "lateQrsMv", "spatialTMv", "peakQrsTAngleDeg");
  }
}
