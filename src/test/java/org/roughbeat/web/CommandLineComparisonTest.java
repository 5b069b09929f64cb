package org.roughbeat.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roughbeat.web.http.Role.CLINICIAN;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roughbeat.cli.Cli;
import org.roughbeat.formats.RecordingWriter;
import org.roughbeat.recording.SignalStream;
import org.roughbeat.simulation.Conduction;
import org.roughbeat.simulation.EcgSimulator;
import org.roughbeat.simulation.SimulatedRhythm;

/** The command line compares ECGs, and shares what it keeps with the workbench. */
class CommandLineComparisonTest {
  @TempDir static Path folder;
  private static Server server;

  @BeforeAll
  static void start() {
    server = new Server(folder.resolve("workspace"), null);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static Path saved(String name, EcgSimulator ecg) {
    Path file = folder.resolve(name + ".csv");
    RecordingWriter.writeCsv(SignalStream.of(ecg.rateHz(250).simulate().recording()), file);
    return file;
  }

  @Test
  void theCommandLineCanKeepTheSignalForTheWorkbench() {
    Path workspace = server.workspace.folder();
    Cli.run(
        "analyze",
        saved("before", new EcgSimulator()),
        "--workspace",
        workspace,
        "--patient-id=kept-1",
        "--age=40",
        "--keep-signal");
    Cli second =
        Cli.run(
            "analyze",
            saved("now", new EcgSimulator().rhythm(SimulatedRhythm.ATRIAL_FIBRILLATION)),
            "--workspace",
            workspace,
            "--patient-id=kept-1");
    JsonNode rows = server.get(CLINICIAN, "/api/analyses?search=kept-1").json().get("analyses");

    assertThat(second.out())
        .containsPattern("Compared with the ECG of log entry \\d+: new: .*atrial fibrillation");
    assertThat(rows.findValuesAsText("stored")).containsExactly("false", "true");
    assertThat(
            server
                .get(CLINICIAN, "/api/analyses/" + rows.at("/1/entry"))
                .json()
                .get("asLogged")
                .asBoolean())
        .isTrue();
    assertThat(
            Cli.run(
                    "audit",
                    "review",
                    rows.at("/0/entry"),
                    "--workspace",
                    workspace,
                    "--present=LVH")
                .out())
        .contains("Left ventricular hypertrophy");
  }

  @Test
  void theCommandLineSaysWhatIsNewSinceAGivenEcg() {
    Path before = saved("narrow", new EcgSimulator());
    Path now = saved("wide", new EcgSimulator().conduction(Conduction.RIGHT_BUNDLE_BRANCH_BLOCK));
    assertThat(
            Cli.run("analyze", now, "--previous", before, "--format=json")
                .json()
                .at("/comparison/new")
                .toString())
        .contains("CRBBB");
  }
}
