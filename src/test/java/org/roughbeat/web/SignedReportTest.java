package org.roughbeat.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roughbeat.web.http.Role.AUDITOR;
import static org.roughbeat.web.http.Role.CLINICIAN;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roughbeat.audit.Search;
import org.roughbeat.facts.Status;
import org.roughbeat.files.Json;
import org.roughbeat.formats.RecordingWriter;
import org.roughbeat.recording.Channel;
import org.roughbeat.recording.Lead;
import org.roughbeat.recording.Recording;
import org.roughbeat.recording.SignalStream;
import org.roughbeat.simulation.Conduction;
import org.roughbeat.simulation.EcgSimulator;
import org.roughbeat.simulation.SimulatedRhythm;
import org.roughbeat.simulation.Territory;

/** From an upload to a signed report, through the API. */
class SignedReportTest {
  @TempDir static Path folder;
  private static Server server;
  private static int seed;

  @BeforeAll
  static void start() {
    server = new Server(folder.resolve("workspace"), null);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static EcgSimulator ecg() {
    return new EcgSimulator().seed(++seed).rateHz(250);
  }

  private static Path saved(Recording recording) {
    Path file = folder.resolve("ecg" + seed + ".csv");
    RecordingWriter.writeCsv(SignalStream.of(recording), file);
    return file;
  }

  private static String upload(Recording recording, Map<String, String> fields) throws IOException {
    Server.Answer answer =
        server.upload(Map.of("ecg.csv", Files.readAllBytes(saved(recording))), fields);
    assertThat(answer.status()).as(answer.text()).isEqualTo(200);
    return "/api/analyses/" + answer.json().get("entry");
  }

  private static String upload(EcgSimulator ecg, String... fields) throws IOException {
    Map<String, String> named = new HashMap<>(Map.of("age", "58", "sex", "M"));
    for (int i = 0; i < fields.length; i += 2) {
      named.put(fields[i], fields[i + 1]);
    }
    return upload(ecg.simulate().recording(), named);
  }

  private static Server.Answer post(String path, String json) {
    return server.post(CLINICIAN, path, Json.parse(json.replace('\'', '"'), "the test's request"));
  }

  private static JsonNode done(String path, String json) {
    Server.Answer answer = post(path, json);
    assertThat(answer.status()).as(answer.text()).isEqualTo(200);
    return answer.json();
  }

  private static JsonNode report(String ecg) {
    return server.get(CLINICIAN, ecg).json().get("report");
  }

  private static List<String> codes(JsonNode reading) {
    return reading.get("statements").findValuesAsText("code");
  }

  private static String export(String ecg, String format) {
    return server.get(CLINICIAN, ecg + "/report?format=" + format).text();
  }

  private static JsonNode worklist(String query) {
    return server.get(CLINICIAN, "/api/analyses?" + query).json();
  }

  @Test
  void aCorrectionReachesEveryExportAndTheWorklist() throws IOException {
    String ecg = upload(ecg(), "patientId", "corrected-1", "patientName", "Ada Roe");
    assertThat(export(ecg, "fhir")).contains("Normal ECG", "preliminary");

    done(
        ecg + "/review",
        "{'corrections': {'STEMI_ANT': 'present'}, 'comment': 'Cath lab called.'}");

    for (String format : List.of("pdf", "html", "fhir", "text", "csv")) {
      assertThat(export(ecg, format))
          .as(format)
          .containsIgnoringCase("acute anterior infarction")
          .contains("Cath lab called.", "clinician");
      assertThat(export(ecg, format)).doesNotContain("Normal ECG", "preliminary", "NORM,present");
    }
    assertThat(export(ecg, "fhir")).contains("\"status\": \"final\"", "Ada Roe", "54329005");
    JsonNode row = worklist("search=ada+r&verdict=urgent&state=reviewed").at("/analyses/0");
    assertThat(row.get("present").findValuesAsText("code"))
        .contains("STEMI_ANT", "MI")
        .doesNotContain("NORM");
    assertThat(report(ecg).at("/machine/verdict").asText()).isEqualTo("normal");
    assertThat(
            server.get(AUDITOR, ecg).text()
                + server.get(AUDITOR, ecg + "/report?format=fhir").text())
        .doesNotContain("Ada Roe");

    done(ecg + "/review", "{}");
    assertThat(export(ecg, "fhir")).contains("\"status\": \"corrected\"", "Normal ECG");
  }

  @Test
  void editedStatementsBecomeCorrectionsForLearning() throws IOException {
    String ecg = upload(ecg().qWaves(Territory.INFERIOR));
    JsonNode review =
        done(
            ecg + "/review",
            "{'statements': [{'code': 'SR'}, {'code': 'LVH', 'certainty': 'probable'}, {'text': 'Lead III is noisy'}], 'verdict': 'abnormal'}");

    assertThat(review.get("corrections").toString())
        .contains(
            "\"IMI\":\"absent\"",
            "\"MI\":\"absent\"",
            "\"LVH\":\"present\"",
            "\"HYP\":\"present\"");
    assertThat(export(ecg, "text"))
        .containsSubsequence(
            "Sinus rhythm",
            "Probable left ventricular hypertrophy",
            "Lead III is noisy",
            "Abnormal ECG. Signed by clinician")
        .doesNotContain("infarction");
  }

  @Test
  void aReviewWithoutStatementsIsWordedByTheRules() throws IOException {
    String ecg = upload(ecg().qWaves(Territory.INFERIOR));
    long entry = Long.parseLong(ecg.replaceAll("\\D", ""));
    server.workspace.review(
        entry, Map.of("IMI", Status.ABSENT, "AFIB", Status.PRESENT), "earlier", "");

    assertThat(codes(report(ecg))).startsWith("AFIB").doesNotContain("SR", "IMI", "MI");
    assertThat(report(ecg).at("/signed/by").asText()).isEqualTo("earlier");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'corrections': ['LVH']}",
        "{'corections': {'LVH': 'present'}}",
        "{'corrections': {'LVH': true}}",
        "{'corrections': {'LHV': 'present'}}",
        "{'corrections': 'LVH'}",
        "['LVH']",
        "{'note': {'text': 'x'}}",
        "{'statements': []}",
        "{'statements': ['LVH']}",
        "{'statements': [{'code': 'LVH', 'certainly': 'possible'}]}",
        "{'statements': [{'code': 'LVH'}, {'code': 'LVH'}]}",
        "{'statements': [{'code': 'LVH'}], 'verdict': 'normal'}",
        "{'statements': [{'code': 'STEMI_INF'}], 'verdict': 'borderline'}",
        "{'statements': [{'text': 'Acute infarct'}]}",
        "{'statements': [{'code': 'SR'}], 'corrections': {'LVH': 'present'}}",
        "{'rejectedEpisodes': [{'code': 'VT', 'startS': 3}]}"
      })
  void aMalformedReviewIsRefusedAndNotLogged(String review) {
    assertThat(post("/api/analyses/2/review", review).status()).isIn(400, 422);
    assertThat(server.workspace.log().count(Search.ALL.reviewsOf(2))).isZero();
  }

  @Test
  void movingABoundaryRunsTheRulesAgainAndLeavesOneRow() throws IOException {
    String first = upload(ecg(), "patientId", "moved-1");
    done(first + "/review", "{}");
    int endMs = server.get(CLINICIAN, first + "/signal").json().at("/median/t/1").asInt();
    JsonNode again =
        done(
            first + "/again",
            "{'age': 58, 'sex': 'M', 'amendments': {'boundariesMs': {'tEnd': "
                + (endMs + 110)
                + "}}}");
    String second = "/api/analyses/" + again.get("entry");

    assertThat(
            report(second).at("/measurements/qtMs").asDouble()
                - report(first).at("/measurements/qtMs").asDouble())
        .isBetween(108.0, 112.0);
    assertThat(report(second).get("statements").toString()).containsIgnoringCase("QTc");
    assertThat(export(first, "text")).contains("SUPERSEDED");
    assertThat(export(second, "pdf")).contains("Corrected by hand: moved T end", "unconfirmed");
    assertThat(worklist("search=moved-1").get("analyses").findValuesAsText("replaces")).hasSize(1);
    assertThat(worklist("search=moved-1").get("total").asInt()).isEqualTo(1);
    assertThat(post(second + "/again", "{'amendments': {'boundariesMs': {'tEnd': 0}}}").text())
        .contains("T end must lie");

    done(second + "/review", "{}");
    assertThat(Json.parse(export(second, "fhir"), "FHIR").at("/entry/0/resource/identifier"))
        .isEqualTo(Json.parse(export(first, "fhir"), "FHIR").at("/entry/0/resource/identifier"));
    assertThat(report(second).at("/signed/status").asText()).isEqualTo("corrected");
    assertThat(server.workspace.log().verify(null).isIntact()).isTrue();
  }

  @Test
  void aRelabelledBeatChangesTheStatements() throws IOException {
    String ecg = upload(ecg());
    JsonNode timeS = server.get(CLINICIAN, ecg + "/signal").json().at("/labels/4/timeS");
    JsonNode again =
        done(ecg + "/again", "{'amendments': {'beats': [{'timeS': " + timeS + ", 'label': 'V'}]}}");

    assertThat(codes(again.get("report"))).contains("PVC");
    assertThat(
            server
                .get(CLINICIAN, "/api/analyses/" + again.get("entry") + "/signal")
                .json()
                .at("/labels/4/label")
                .asText())
        .isEqualTo("V");
    assertThat(
            server
                .workspace
                .replay(server.workspace.log().entry(again.get("entry").asLong()))
                .isIdentical())
        .isTrue();
  }

  @Test
  void exchangedArmElectrodesCanBePutBack() throws IOException {
    Recording right = ecg().simulate().recording();
    double[] one = right.channel(Lead.I).orElseThrow().samplesMv();
    List<Channel> wrong = new ArrayList<>(right.channels().subList(6, 12));
    wrong.add(0, Channel.of(Lead.II, right.channel(Lead.III).orElseThrow().samplesMv()));
    wrong.add(0, Channel.of(Lead.I, Arrays.stream(one).map(mv -> -mv).toArray()));
    String ecg = upload(right.withChannels(wrong), Map.of("age", "58"));

    assertThat(report(ecg).get("verdict").asText()).isNotEqualTo("normal");
    assertThat(
            done(ecg + "/again", "{'age': 58, 'amendments': {'swap': 'RA-LA'}}")
                .at("/report/verdict")
                .asText())
        .isEqualTo("normal");
    assertThat(post(ecg + "/again", "{'amendments': {'swap': 'RA-RL'}}").status()).isEqualTo(400);
  }

  @Test
  void anEcgIsComparedWithThePatientsPreviousOneAndNoStrangers() throws IOException {
    String later =
        upload(
            ecg().conduction(Conduction.LEFT_BUNDLE_BRANCH_BLOCK),
            "patientId",
            "P-7",
            "patientName",
            "Roe, Jo",
            "recordedAt",
            "2026-03-01 09:30");
    upload(ecg(), "patientId", "p-7", "patientName", "Someone Else", "recordedAt", "2025-06-01");
    assertThat(report(later).has("comparison")).isFalse();
    String earlier =
        upload(
            ecg(), "patientId", "P-7", "patientName", "Jo Roe", "recordedAt", "2025-01-02T08:00");

    assertThat(report(later).at("/comparison/text").asText())
        .startsWith("Compared with the ECG of 2025-01-02 08:00: new: ")
        .contains("left bundle branch block");
    assertThat(report(earlier).has("comparison")).isFalse();
    assertThat(server.get(CLINICIAN, later).json().get("namesakes").asInt()).isEqualTo(1);
    long again = done(later + "/again", "{'context': {'chestPain': true}}").get("entry").asLong();
    assertThat(server.workspace.log().entry(again).analysis().facts().asMap())
        .containsKeys("previous.qrsMs", "chestPain");
  }

  @Test
  void rejectedEpisodesLeaveTheStatementsAndTheStrips() throws IOException {
    String ecg = upload(ecg().durationS(80).rhythm(SimulatedRhythm.ATRIAL_FIBRILLATION));
    List<String> episodes =
        report(ecg)
            .at("/holter/episodes")
            .valueStream()
            .filter(each -> each.get("code").asText().equals("AFIB"))
            .map(each -> "{'code': 'AFIB', 'startS': " + each.get("startS") + "}")
            .toList();
    assertThat(export(ecg, "pdf")).contains("Atrial fibrillation: the longest episode");
    assertThat(
            server.get(CLINICIAN, ecg + "/signal?start=30").json().at("/labels/0/timeS").asDouble())
        .isBetween(30.0, 32.0);

    done(ecg + "/review", "{'rejectedEpisodes': " + episodes + "}");
    assertThat(codes(report(ecg))).doesNotContain("AFIB");
    assertThat(export(ecg, "pdf")).doesNotContain("Atrial fibrillation: the longest episode");
  }
}
