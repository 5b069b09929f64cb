package org.roughbeat.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.roughbeat.web.http.Role.AUDITOR;
import static org.roughbeat.web.http.Role.CLINICIAN;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roughbeat.files.Json;

/** What the API says of itself: its schemas, and the wording of its errors. */
class ApiSchemaTest {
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

  @Test
  void everyRouteHasASchemaThatAWrongAnswerWouldMiss() {
    server
        .schemas
        .api()
        .get("paths")
        .forEachEntry(
            (path, methods) ->
                methods.forEachEntry(
                    (method, operation) ->
                        assertThat(operation.at("/responses/200/content"))
                            .as("%s %s in answers.txt", method, path)
                            .isNotEmpty()));
    for (String path :
        List.of(
            "rules",
            "rules/vocabulary",
            "rules/pieces",
            "rules/diff",
            "rules/releases",
            "rules/feedback",
            "rules/history?rule=sr.sinus-p",
            "datasets",
            "audit",
            "audit/1",
            "audit/3",
            "audit/3/replay",
            "audit/3/why-not?code=LVH",
            "analyses/3?whyNot=LVH")) {
      assertThat(server.get(AUDITOR, "/api/" + path).status()).as(path).isEqualTo(200);
    }
    JsonNode worklist =
        server.schemas.contentOf("GET", "/api/analyses").at("/application~1json/schema");
    assertThat(server.schemas.faults(worklist, Json.object().put("total", "many"), "it"))
        .hasSize(2);
    assertThat(
            server.post(CLINICIAN, "/api/analyses/3/preview", Json.object()).json().get("verdict"))
        .isEqualTo(server.get(CLINICIAN, "/api/analyses/3").json().at("/report/verdict"));
  }

  @Test
  void messagesNameFieldsAndNotOptions() {
    Server.Answer answer =
        server.upload(Map.of("bare.csv", "0.1\n0.2\n0.3\n".repeat(900).getBytes(UTF_8)));
    assertThat(answer.json().get("error").asText())
        .contains("field \"Signals\"")
        .doesNotContain("--");
  }
}
