package org.roughbeat.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roughbeat.RealData;
import org.roughbeat.analysis.Interpreter;
import org.roughbeat.datasets.LabelledSet;
import org.roughbeat.datasets.MeasuredRecord;
import org.roughbeat.datasets.Progress;
import org.roughbeat.facts.Scope;
import org.roughbeat.facts.Status;
import org.roughbeat.files.Json;
import org.roughbeat.recording.Lead;
import org.roughbeat.recording.Measurements;
import org.roughbeat.rules.Action;
import org.roughbeat.rules.Condition;
import org.roughbeat.rules.Firing;
import org.roughbeat.rules.Origin;
import org.roughbeat.rules.Outcome;
import org.roughbeat.rules.Range;
import org.roughbeat.rules.Rule;
import org.roughbeat.rules.RuleBase;
import org.roughbeat.rules.RuleBook;
import org.roughbeat.simulation.EcgSimulator;
import org.roughbeat.training.fit.Sign;
import org.roughbeat.training.fit.Topic;
import org.roughbeat.training.fit.Topics;

/** What every shipped set of learned rules must keep to, however it is relearned. */
class ShippedSetsTest {
  private static final RuleBook BOOK = RuleBase.builtIn().book();
  private static final List<Rule> LEARNED =
      BOOK.rules().stream().filter(rule -> rule.origin() == Origin.LEARNED).toList();

  /** Which of two sets votes on a recording is no condition on the patient. */
  private static List<Condition> conditions(Rule rule) {
    return rule.conditions().stream()
        .filter(c -> c.values().noneMatch(value -> value.key().equals("waveformRecorded")))
        .toList();
  }

  private static Range range(Condition condition) {
    return condition instanceof Condition.InLeads leads
        ? leads.limits().get(0).range()
        : ((Condition.Limit) condition).range();
  }

  @Test
  void eachSetHasAtMostTwentyFiveShortRulesThatArgueForADisease() {
    Map<String, List<Rule>> byFile =
        LEARNED.stream().collect(Collectors.groupingBy(rule -> rule.place().file()));

    assertThat(byFile).containsKeys("rules/learned/imi.drl", "rules/learned/rhythm-afib.drl");
    assertThat(byFile.values()).allMatch(rules -> rules.size() <= 25);
    for (Rule rule : LEARNED) {
      assertThat(conditions(rule)).as(rule.id()).hasSizeBetween(1, 3);
      assertThat(((Action.Vote) rule.actions().get(0)).weight()).as(rule.id()).isPositive();
      assertThat(rule.actions().get(0).term().code()).isNotIn("NORM", "MI", "STTC", "CD", "HYP");
    }
  }

  @Test
  void eachRuleHasANameItsMeasuresAndAReductThatItsSetRecords() {
    for (Rule rule : LEARNED) {
      String provenance = rule.place().file().replace(".drl", ".json");
      List<String> reducts = new ArrayList<>();
      for (var reduct :
          Json.parse(BOOK.sources().files().get(provenance), provenance).get("reducts")) {
        List<String> keys = new ArrayList<>();
        reduct.forEach(key -> keys.add(key.asText()));
        reducts.add(String.join(" ", keys));
      }

      assertThat(rule.name()).contains(" ").doesNotContain(".learned.");
      assertThat(rule.metadata()).containsKeys("support", "consistency");
      assertThat(Double.parseDouble(rule.metadata().get("onNormal"))).isLessThanOrEqualTo(0.12);
      assertThat(reducts).contains(rule.metadata().get("reduct"));
    }
  }

  @Test
  void eachConditionIsASignOfTheRulesOwnTopicAndReductInItsAbnormalDirection() {
    for (Rule rule : LEARNED) {
      boolean rhythm = rule.place().file().contains("/rhythm-");
      Topics topics = rhythm ? Topics.ofRhythms(BOOK) : Topics.ofDiagnoses(BOOK);
      List<String> reduct = Topics.words(rule.metadata().get("reduct"));
      List<Sign> signs =
          List.of(rule.metadata().get("topic").split("\\+", -1)).stream()
              .map(name -> topics.named(name).orElseThrow())
              .map(Topic::signs)
              .flatMap(List::stream)
              .filter(sign -> reduct.contains(sign.key()))
              .toList();
      for (Condition condition : conditions(rule)) {
        Range range = range(condition);
        int direction = range.relation() == Range.Relation.AT_LEAST ? 1 : -1;

        assertThat(signs)
            .as(rule.id())
            .anyMatch(
                sign -> sign.direction() == direction && sign.within(range).equals(condition));
      }
    }
  }

  @Test
  void changeOfStOrTAloneArguesForNoOldInfarctOfTheInferiorWall() {
    assertThat(LEARNED)
        .filteredOn(rule -> rule.place().file().endsWith("/imi.drl"))
        .isNotEmpty()
        .allSatisfy(
            rule ->
                assertThat(conditions(rule).stream().flatMap(Condition::values))
                    .as(rule.id())
                    .anyMatch(value -> !value.key().matches("(st|t[A-Z]).*")));
  }

  @Test
  void childGetsNoAnswerByAdultCriteriaButItsScoresKeepTheirOrder() {
    Interpreter interpreter = new Interpreter(RuleBase.builtIn());
    List<Outcome> outcomes =
        Stream.of(1.0, 2.5)
            .map(
                voltage -> {
                  Measurements facts =
                      interpreter
                          .examine(new EcgSimulator().voltage(voltage).simulate().recording())
                          .facts();
                  return RuleBase.builtIn()
                      .interpret(Scope.ECG, facts.plus(Measurements.of(Map.of("ageYears", 12.0))))
                      .outcome("LVH");
                })
            .toList();

    assertThat(outcomes).extracting(Outcome::status).containsOnly(Status.NOT_ASSESSABLE);
    assertThat(outcomes.get(1).score()).isGreaterThan(outcomes.get(0).score());
  }

  /** Fold 9 has about 230 normal ECGs, so a rule that fires on 9% of all may show 14% here. */
  @Test
  void normalEcgsThatWereNotLearnedFromFireFewRules() {
    List<MeasuredRecord> normals =
        LabelledSet.open(RealData.path("ptbxl2"), BOOK)
            .only(record -> record.fold() == 9 && record.has("NORM"))
            .measure(RuleBase.builtIn(), Progress.NONE)
            .ecgs();
    Map<String, Integer> times = new HashMap<>();
    List<Integer> counts = new ArrayList<>();
    for (MeasuredRecord ecg : normals) {
      List<Rule> fired =
          RuleBase.builtIn().interpret(Scope.ECG, ecg.facts()).firings().stream()
              .map(Firing::rule)
              .filter(rule -> rule.origin() == Origin.LEARNED)
              .toList();
      fired.forEach(rule -> times.merge(rule.id(), 1, Integer::sum));
      counts.add(fired.size());
    }

    assertThat(counts.stream().sorted().toList().get(counts.size() / 2)).isBetween(0, 6);
    assertThat(times)
        .isNotEmpty()
        .allSatisfy(
            (id, count) -> assertThat(count).as(id).isLessThan((int) (0.14 * normals.size())));
  }

  @Test
  void aMissingLeadMakesNoDiseaseOfANormalEcg() {
    Interpreter interpreter = new Interpreter(RuleBase.builtIn());
    Measurements normal = interpreter.examine(new EcgSimulator().simulate().recording()).facts();
    for (Lead lead : Lead.STANDARD) {
      Map<String, Double> values = new TreeMap<>(normal.asMap());
      values.keySet().removeIf(key -> key.endsWith("." + lead.label()));

      assertThat(RuleBase.builtIn().interpret(Scope.ECG, Measurements.of(values)).diagnoses())
          .filteredOn(Outcome::isPresent)
          .extracting(outcome -> outcome.term().code())
          .containsExactly("SR");
    }
  }
}
