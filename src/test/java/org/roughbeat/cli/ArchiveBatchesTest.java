package org.roughbeat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roughbeat.analysis.Interpretation;
import org.roughbeat.analysis.Interpreter;
import org.roughbeat.files.Json;
import org.roughbeat.formats.RecordingWriter;
import org.roughbeat.recording.Recording;
import org.roughbeat.recording.SignalStream;
import org.roughbeat.rules.RuleBase;
import org.roughbeat.simulation.DemoEcgs;
import org.roughbeat.simulation.EcgSimulator;

/** Taking files through the steps together changes neither their reports nor their order. */
class ArchiveBatchesTest {
  private static final int FILES = 40;
  private static final int BROKEN = 29;

  @TempDir Path folder;

  @Test
  void eachLineOfAnArchiveIsTheReportOfItsFileAlone() throws IOException {
    List<Path> files = new ArrayList<>();
    for (int i = 0; i < FILES; i++) {
      files.add(folder.resolve("ecg" + (100 + i) + ".hea"));
      RecordingWriter.writeWfdb(
          new EcgSimulator()
              .seed(i)
              .rateHz(125)
              .durationS(5)
              .heartRateBpm(45 + 2 * i)
              .simulate()
              .recording(),
          files.get(i));
    }
    Files.writeString(files.get(BROKEN), "no header");

    List<String> lines = Cli.run("analyze", folder, "--format=jsonl").out().lines().toList();

    assertThat(lines).hasSize(FILES);
    assertThat(lines.get(BROKEN)).contains("ecg129", "\"error\"");
    for (int i : List.of(0, BROKEN - 1, BROKEN + 1, FILES - 1)) {
      assertThat(Json.parse(lines.get(i), "the archive"))
          .isEqualTo(Cli.run("analyze", files.get(i), "--format=json").json());
    }
  }

  @Test
  void anEcgThatWaitsForTheRulesKeepsItsReadingAndLengthButNoSignal() {
    Recording recording = DemoEcgs.named("inferior-infarct").orElseThrow().recording();
    Interpreter interpreter = new Interpreter(RuleBase.builtIn());

    Interpretation light = interpreter.prepareWithoutSignal(SignalStream.of(recording)).get();

    assertThat(light.reading()).isEqualTo(interpreter.interpret(recording).reading());
    assertThat(light.durationS()).isEqualTo(recording.durationS());
    assertThat(light.recording().sampleCount()).isZero();
    assertThat(light.ecg()).isEmpty();
  }
}
