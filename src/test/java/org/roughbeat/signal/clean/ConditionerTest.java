package org.roughbeat.signal.clean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roughbeat.evaluation.qrs.StShift;
import org.roughbeat.recording.Channel;
import org.roughbeat.recording.Lead;
import org.roughbeat.recording.Recording;
import org.roughbeat.signal.CleanSignal;
import org.roughbeat.signal.Flaw;
import org.roughbeat.signal.Quality;
import org.roughbeat.simulation.Conduction;
import org.roughbeat.simulation.EcgSimulator;

class ConditionerTest {
  private static final Recording NORMAL = new EcgSimulator().simulate().recording();

  private static double mv(Lead lead, int sample) {
    return NORMAL.channel(lead).orElseThrow().samplesMv()[sample];
  }

  private static Recording with(Recording recording, Lead lead, IntToDoubleFunction sample) {
    double[] samples = new double[recording.sampleCount()];
    Arrays.setAll(samples, sample);
    List<Channel> channels = new ArrayList<>(recording.channels());
    channels.set(lead.ordinal(), Channel.of(lead, samples));
    return recording.withChannels(channels);
  }

  private static Quality quality(Recording recording) {
    return Conditioner.clean(recording).quality();
  }

  @Test
  void cleanEcgHasNoFlawAndKeepsItsStLevel() {
    assertThat(quality(NORMAL).flaws()).isEmpty();
    assertThat(StShift.largestMv()).isLessThanOrEqualTo(0.020);
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 60})
  void mainsIsFoundAndRemoved(int mainsHz) {
    Recording humming = NORMAL;
    for (Lead lead : Lead.CHEST) {
      humming =
          with(humming, lead, i -> mv(lead, i) + 0.2 * Math.sin(2 * Math.PI * mainsHz * i / 500));
    }

    CleanSignal clean = Conditioner.clean(humming);

    assertThat(clean.quality().mainsHz()).isEqualTo(mainsHz);
    assertThat(Arrays.copyOfRange(clean.usableMv(7), 1000, 4000))
        .containsExactly(
            Arrays.copyOfRange(Conditioner.clean(NORMAL).usableMv(7), 1000, 4000), within(0.05));
  }

  @Test
  void flatClippedAndMissingLeadsAreNamed() {
    assertThat(quality(with(NORMAL, Lead.V3, i -> 0)).flaws()).contains(Flaw.FLAT_LEAD);
    assertThat(quality(with(NORMAL, Lead.V3, i -> i < 2000 ? 8 : mv(Lead.V3, i))).warnings())
        .anyMatch(warning -> warning.contains("V3"));
    assertThat(quality(NORMAL.withChannels(NORMAL.channels().subList(0, 11))).flaws())
        .contains(Flaw.MISSING_LEAD);
  }

  @Test
  void gapIsUnusableInItsLeadAndTimeOnly() {
    CleanSignal clean =
        Conditioner.clean(with(NORMAL, Lead.V2, i -> i / 1000 == 2 ? Double.NaN : mv(Lead.V2, i)));

    assertThat(clean.isUsable(7, 2100, 2900)).isFalse();
    assertThat(clean.isUsable(7, 200, 1500)).isTrue();
    assertThat(clean.isUsable(8, 2100, 2900)).isTrue();
  }

  @Test
  void swappedArmElectrodesAreNoticed() {
    Recording swapped = with(NORMAL, Lead.I, i -> -mv(Lead.I, i));
    swapped = with(with(swapped, Lead.II, i -> mv(Lead.III, i)), Lead.III, i -> mv(Lead.II, i));
    swapped = with(with(swapped, Lead.AVR, i -> mv(Lead.AVL, i)), Lead.AVL, i -> mv(Lead.AVR, i));

    assertThat(quality(swapped).flaws()).containsExactly(Flaw.ARMS_SWAPPED);
  }

  @Test
  void limbLeadsThatBreakEinthovensLawAreNoticed() {
    assertThat(quality(with(NORMAL, Lead.III, i -> 4 * mv(Lead.III, i))).flaws())
        .contains(Flaw.LIMB_LEADS_INCONSISTENT);
  }

  @Test
  void noiseInOneLimbLeadIsNoWrongNameOrGain() {
    Random random = new Random(1);
    Recording noisy = with(NORMAL, Lead.III, i -> mv(Lead.III, i) + 0.08 * random.nextGaussian());

    assertThat(Electrodes.limbLeadsDisagree(noisy)).isTrue();
    assertThat(quality(noisy).flaws()).doesNotContain(Flaw.LIMB_LEADS_INCONSISTENT);
  }

  @Test
  void microvoltsTakenForMillivoltsAreUnusable() {
    Recording huge = NORMAL;
    for (Lead lead : Lead.STANDARD) {
      huge = with(huge, lead, i -> 1000 * mv(lead, i));
    }

    assertThat(quality(huge).flaws()).contains(Flaw.WRONG_UNIT);
    assertThat(quality(huge).usable()).isFalse();
  }

  @Test
  void pacingSpikesAreNoticed() {
    assertThat(
            quality(new EcgSimulator().conduction(Conduction.PACED).simulate().recording()).flaws())
        .contains(Flaw.PACING_SPIKES);
  }

  @Test
  void missingLimbLeadsAreDerivedFromTwo() {
    Recording derived =
        Conditioner.clean(NORMAL.withChannels(NORMAL.channels().subList(0, 2))).recording();

    assertThat(derived.channel(Lead.AVF).orElseThrow().samplesMv())
        .containsExactly(Conditioner.clean(NORMAL).usableMv(Lead.AVF.ordinal()), within(0.04));
  }

  @Test
  void complexThatIsCutByPaddingIsNoBeat() {
    int[] beats = Conditioner.clean(NORMAL).beats();
    int cut = beats[beats.length - 2];
    List<Channel> held = new ArrayList<>();
    for (Channel channel : NORMAL.channels()) {
      double[] samples = new double[cut + 50];
      Arrays.setAll(samples, i -> channel.samplesMv()[Math.min(i, cut)]);
      held.add(channel.withSamples(samples));
    }

    assertThat(Conditioner.clean(NORMAL.withChannels(held)).beats()).hasSize(beats.length - 2);
  }

  @Test
  void pacingFromTheApexIsNoSwapOfTheArms() {
    Recording paced = new EcgSimulator().conduction(Conduction.PACED).simulate().recording();

    assertThat(quality(paced).flaws()).doesNotContain(Flaw.ARMS_SWAPPED);
  }
}
