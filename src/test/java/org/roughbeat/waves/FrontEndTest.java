package org.roughbeat.waves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roughbeat.files.TextTable;
import org.roughbeat.recording.Lead;
import org.roughbeat.recording.Measurements;
import org.roughbeat.recording.Recording;
import org.roughbeat.simulation.Conduction;
import org.roughbeat.simulation.EcgSimulator;
import org.roughbeat.simulation.SimulatedRhythm;
import org.roughbeat.simulation.Territory;
import org.roughbeat.waves.delineate.MitraDelineator;

class FrontEndTest {
  private static MeasuredEcg ecg(EcgSimulator simulator) {
    return FrontEnd.standard().measure(simulator.simulate().recording());
  }

  private static Measurements measure(EcgSimulator simulator) {
    return ecg(simulator).measurements();
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 257, 360, 500, 1000})
  void intervalsAreTheSimulatedOnesAtEveryRate(int rateHz) {
    Measurements m =
        measure(new EcgSimulator().rateHz(rateHz).heartRateBpm(60).prMs(180).qrsMs(96).qtMs(400));
    assertThat(m.orNaN("heartRateBpm")).isCloseTo(60, within(1.0));
    assertThat(m.orNaN("prMs")).isCloseTo(180, within(10.0));
    assertThat(m.orNaN("qrsMs")).isCloseTo(96, within(12.0));
    assertThat(m.orNaN("qtMs")).isCloseTo(400, within(18.0));
  }

  @Test
  void correctedQtFollowsBazettAndFridericia() {
    Measurements m = measure(new EcgSimulator().heartRateBpm(100));
    assertThat(m.orNaN("qtcMs")).isCloseTo(m.orNaN("qtMs") / 0.7746, within(3.0));
    assertThat(m.orNaN("qtcFridericiaMs")).isCloseTo(m.orNaN("qtMs") / 0.8434, within(3.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 280, 380})
  void shortAndLongPrIntervalsAreFound(int prMs) {
    Measurements m = measure(new EcgSimulator().heartRateBpm(60).prMs(prMs));
    assertThat(m.orNaN("prMs")).isCloseTo(prMs, within(12.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {-60, 0, 45, 120})
  void axisIsTheSimulatedOne(int axisDeg) {
    assertThat(measure(new EcgSimulator().axisDeg(axisDeg)).orNaN("qrsAxisDeg"))
        .isCloseTo(axisDeg, within(6.0));
  }

  @ParameterizedTest
  @EnumSource(names = {"ATRIAL_FIBRILLATION", "ATRIAL_FLUTTER", "VENTRICULAR_TACHYCARDIA"})
  void missingPWaveLeavesPrIntervalUnknown(SimulatedRhythm rhythm) {
    MeasuredEcg ecg = ecg(new EcgSimulator().rhythm(rhythm));
    assertThat(ecg.measurements().asMap())
        .containsEntry("pWaveFound", 0.0)
        .containsKey("qrsMs")
        .doesNotContainKeys("prMs", "pMs", "pAxisDeg", "pAmplitudeMv.II");
    assertThat(ecg.delineateBeats()).isNotEmpty().allMatch(beat -> beat.overall().p() == null);
  }

  @Test
  void wenckebachHasPWavesButNoSinglePrInterval() {
    MeasuredEcg ecg = ecg(new EcgSimulator().rhythm(SimulatedRhythm.MOBITZ_I));
    assertThat(ecg.measurements().get("prMs")).isEmpty();
    assertThat(ecg.delineateBeats()).filteredOn(b -> b.overall().p() != null).hasSizeGreaterThan(6);
  }

  @Test
  void inBigeminyTheMedianIsMadeOfTheConductedBeats() {
    MeasuredEcg ecg = ecg(new EcgSimulator().rhythm(SimulatedRhythm.BIGEMINY));
    assertThat(ecg.beats()).filteredOn(Beat::dominant).hasSize(6);
    assertThat(ecg.measurements().orNaN("qrsMs")).isLessThan(105);
  }

  @Test
  void infarctSignsShowInTheirOwnLeads() {
    Measurements normal = measure(new EcgSimulator());
    Measurements m =
        measure(
            new EcgSimulator()
                .qWaves(Territory.INFERIOR)
                .stShiftMv(Territory.ANTERIOR, 0.3)
                .invertedT(Territory.LATERAL));
    assertThat(normal.orNaN("qDurationMs.aVF")).isLessThan(30);
    assertThat(m.orNaN("qDurationMs.aVF")).isGreaterThan(30);
    assertThat(m.orNaN("stJ60Mv.V3") - normal.orNaN("stJ60Mv.V3")).isCloseTo(0.3, within(0.08));
    assertThat(m.orNaN("tDepthMv.V6")).isGreaterThan(0.1).isEqualTo(-m.orNaN("tAmplitudeMv.V6"));
    assertThat(normal.orNaN("tDepthMv.V6")).isLessThan(0.02);
  }

  @Test
  void bundleBranchBlockAndDeltaWaveChangeWhatTheyShould() {
    Measurements right =
        measure(new EcgSimulator().conduction(Conduction.RIGHT_BUNDLE_BRANCH_BLOCK));
    assertThat(right.orNaN("qrsMs")).isCloseTo(140, within(10.0));
    assertThat(right.orNaN("rPrimeAmplitudeMv.V1")).isGreaterThan(0.3);
    assertThat(
            measure(new EcgSimulator().conduction(Conduction.PRE_EXCITATION))
                .orNaN("initialSlurMs"))
        .isGreaterThan(measure(new EcgSimulator()).orNaN("initialSlurMs") + 10);
    assertThat(measure(new EcgSimulator().conduction(Conduction.PACED)).orNaN("pacedBeatsPercent"))
        .isEqualTo(100);
  }

  @Test
  void measuresExactlyTheVocabularyWithinItsRanges() {
    Map<String, TextTable.Row> vocabulary = new TreeMap<>();
    TextTable.read(Path.of("knowledge-base/vocabulary/measurements.csv"))
        .rows()
        .forEach(row -> vocabulary.put(row.get("id"), row));
    Map<String, Double> values = measure(new EcgSimulator().heartRateBpm(58)).asMap();
    Set<String> ids = values.keySet().stream().map(FrontEndTest::id).collect(Collectors.toSet());
    assertThat(ids).isEqualTo(vocabulary.keySet());
    values.forEach(
        (key, value) -> {
          TextTable.Row row = vocabulary.get(id(key));
          assertThat(value).as(key).isBetween(row.number("min"), row.number("max"));
          assertThat(key.contains(".")).as(key).isEqualTo(row.get("scope").equals("lead"));
        });
  }

  private static String id(String key) {
    return key.split("\\.")[0];
  }

  @Test
  void mitrasMethodFindsTheSameWavesLessExactly() {
    Recording recording = new EcgSimulator().heartRateBpm(60).qtMs(400).simulate().recording();
    Measurements m = FrontEnd.mitra().measure(recording).measurements();
    assertThat(m.orNaN("prMs")).isCloseTo(160, within(25.0));
    assertThat(m.orNaN("qrsMs")).isCloseTo(90, within(20.0));
    assertThat(m.orNaN("qtMs")).isCloseTo(400, within(30.0));
    assertThat(m.get("tAreaMvMs", Lead.II).orElseThrow()).isPositive();
  }

  @Test
  void mitrasBaselineIsTheLineBetweenIsoelectricPoints() {
    double[] ramp = IntStream.range(0, 1500).mapToDouble(i -> 0.001 * i).toArray();
    double[] levelled = new MitraDelineator().levelled(ramp, 500, new int[] {250, 750, 1250});
    assertThat(
            IntStream.range(250, 1200).mapToDouble(i -> Math.abs(levelled[i])).max().orElseThrow())
        .isLessThan(1e-9);
  }

  @Test
  void threadsSharingAFrontEndGetTheSameAnswer() {
    FrontEnd shared = FrontEnd.standard();
    Recording recording = new EcgSimulator().simulate().recording();
    List<Measurements> all =
        IntStream.range(0, 6)
            .parallel()
            .mapToObj(i -> shared.measure(recording).measurements())
            .toList();
    assertThat(all).containsOnly(shared.measure(recording).measurements());
  }
}
