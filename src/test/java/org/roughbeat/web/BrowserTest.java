package org.roughbeat.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.roughbeat.formats.RecordingWriter;
import org.roughbeat.recording.SignalStream;
import org.roughbeat.simulation.DemoEcgs;
import org.roughbeat.web.http.Role;

/** The clinician does their whole job in Chromium, by keyboard wherever they can. */
class BrowserTest {
  @TempDir static Path folder;
  private static Server server;
  private static Browser browser;

  @BeforeAll
  static void start() {
    Path data = Optional.ofNullable(System.getenv("ROUGHBEAT_DATA")).map(Path::of).orElse(null);
    server = new Server(folder.resolve("workspace"), data);
    browser = new Browser(server.workbench.root());
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
    server.close();
  }

  @Test
  void clinicianReadsCorrectsAndEditsARule() {
    Path file = folder.resolve("<img src=x>.csv");
    RecordingWriter.writeCsv(
        SignalStream.of(DemoEcgs.named("inferior-infarct").orElseThrow().recording()), file);
    browser.logIn(Role.CLINICIAN);
    browser.see("tbody tr:first-child", "URGENT");

    browser.type("input[type=file]", file.toString());
    browser.see("tbody a", "<img src=x>").click();
    browser.type("[data-code=IMI] summary", Keys.ENTER);
    browser.type("[data-rule='imi.q-waves']", Keys.ENTER);
    assertThat(browser.all(".lit-lead", "data-lead")).contains("III", "aVF").doesNotContain("V2");
    browser.type("svg.paper", Keys.ARROW_RIGHT, Keys.chord(Keys.SHIFT, Keys.ARROW_RIGHT));
    browser.see("output", "210 ms");
    browser.choose("[aria-label='Why not this diagnosis']", "CLBBB");
    browser.see(".checks", "missed");

    browser.press("Edit…");
    browser.choose("[aria-label='Add a diagnosis']", "LVH");
    browser.find("[data-line=LVH]");
    browser.press("Sign");
    browser.see(".fine", "Corrected by clinician");
    browser.press("Edit…");
    browser.see("[data-line=LVH] button", "Remove").click();
    browser.see("[aria-label='Add a diagnosis']:focus", "Add");
    browser.press("Sign");
    browser.see(".fine", "Confirmed by clinician");
    browser.press("Make a rule case");
    browser.see("#notice", "draft's cases");

    editARule();
    browser.open("release");
    browser.see("#page", "An engineer releases the draft");
    browser.open("merge");
    browser.see(".fault", "needs the role engineer");
  }

  /** The address changes before its event arrives, and a rule may be chosen in between. */
  @Test
  void ruleThatIsChosenLateDoesNotUndoLeavingThePage() {
    browser.logIn(Role.CLINICIAN);
    browser.open("rules");

    browser.driver.executeScript(
        "location.hash = '#/release'; arguments[0].click()", browser.find(".scroll tbody a"));

    browser.see("nav [aria-current]", "Release");
    assertThat(browser.driver.getCurrentUrl()).endsWith("#/release");
  }

  private void editARule() {
    browser.open("rules/imi.q-waves");
    browser.see(".CodeMirror-line", "there is no").click();
    keys(Keys.END, Keys.ENTER, "heart rate is above 2");
    browser.see(".CodeMirror .fault", "2 needs a unit");
    keys("0 b");
    browser.see(".CodeMirror-hint", "bpm");
    keys(Keys.ENTER);
    browser.press("Try it");
    browser.see(".checks", "heart rate is above 20 bpm");
    browser.see("#page", "On the example cases");
    browser.press("Save in the draft");
    browser.see("#notice", "Saved in the draft");
    assertThat(server.workspace.book("draft").rule("imi.q-waves").orElseThrow().metadata())
        .containsEntry("editedBy", "clinician");
  }

  private static void keys(CharSequence... keys) {
    new Actions(browser.driver).sendKeys(keys).perform();
  }
}
