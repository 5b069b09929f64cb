package org.roughbeat.report;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.roughbeat.facts.MeasureKey;
import org.roughbeat.facts.Term;
import org.roughbeat.report.content.Wording;
import org.roughbeat.rules.Action;
import org.roughbeat.rules.Check;
import org.roughbeat.rules.Firing;
import org.roughbeat.rules.Origin;
import org.roughbeat.rules.Outcome;
import org.roughbeat.rules.Rule;
import org.roughbeat.rules.Verdict;
import org.roughbeat.rules.WhyNot;
import org.roughbeat.rules.language.Sentences;

/** Rules that fired or nearly did, with the values they saw, as plain text. */
final class TraceText {
  private static final int LEARNED_SHOWN = 3;
  private static final int NEAREST_SHOWN = 3;
  private static final int MISSING_SHOWN = 6;
  private static final String INDENT = "    ";
  private static final String UNDER = INDENT + " ".repeat(9);

  private final WrappedText page;

  TraceText(WrappedText page) {
    this.page = page;
  }

  /** The findings and expert rules behind a diagnosis, its weightiest learned votes, the policy. */
  void mainReasons(Verdict verdict, Outcome outcome) {
    Set<Firing> written = new LinkedHashSet<>();
    for (Firing firing : from(outcome, Origin.FINDING, Origin.EXPERT)) {
      firing.grounds().stream()
          .filter(ground -> !ground.isDiagnosis())
          .flatMap(ground -> verdict.chain(ground.code()).stream())
          .filter(ground -> !ground.term().isDiagnosis())
          .forEach(written::add);
      written.add(firing);
    }
    written.forEach(this::briefly);
    List<Firing> votes =
        from(outcome, Origin.LEARNED).stream()
            .filter(firing -> weight(firing) != 0)
            .sorted(Comparator.comparingDouble(firing -> -weight(firing)))
            .toList();
    votes.stream().limit(LEARNED_SHOWN).forEach(this::briefly);
    if (votes.size() > LEARNED_SHOWN) {
      List<Firing> rest = votes.subList(LEARNED_SHOWN, votes.size());
      page.labelled(
          label(Origin.LEARNED),
          String.format(
              Locale.ROOT,
              "%d more, together %+.2f; --why %s lists them",
              rest.size(),
              rest.stream().mapToDouble(TraceText::weight).sum(),
              outcome.term().code()));
    }
    from(outcome, Origin.POLICY).forEach(this::briefly);
    dispute(outcome);
  }

  private static List<Firing> from(Outcome outcome, Origin... origins) {
    return outcome.firings().stream()
        .filter(firing -> List.of(origins).contains(firing.rule().origin()))
        .toList();
  }

  private static double weight(Firing firing) {
    return firing.action().orElse(null) instanceof Action.Vote vote ? vote.weight() : 0;
  }

  private void dispute(Outcome outcome) {
    if (outcome.isDisputed()) {
      page.labelled(INDENT + "DISPUTED ", Wording.dispute(outcome));
    }
  }

  /** The whole chain from measurements through findings to the diagnosis. */
  void why(Verdict verdict, String code) {
    Outcome asked = verdict.outcome(code);
    page.gap().line(0, "Why " + asked.term().words() + " is " + asked.status().word());
    // A class may get a vote before its members do, so the order is that of the last firings.
    List<Term> fired = verdict.chain(code).stream().map(Firing::term).toList();
    List<Term> steps =
        fired.stream().distinct().sorted(Comparator.comparingInt(fired::lastIndexOf)).toList();
    for (Term step : steps) {
      Outcome outcome = verdict.outcome(step.code());
      page.line(2, Wording.title(outcome) + ": " + outcome.status().word());
      for (Firing firing : outcome.firings()) {
        firing(firing);
        String source = firing.rule().metadata().get("source");
        if (source != null) {
          page.labelled(UNDER + "source: ", source);
        }
      }
      dispute(outcome);
    }
    if (steps.isEmpty()) {
      page.line(2, "No rule fired. Try --why-not " + code);
    }
  }

  void whyNot(Verdict verdict, String code) {
    WhyNot whyNot = WhyNot.of(verdict, code);
    Outcome outcome = whyNot.outcome();
    page.gap().line(0, "Why not " + outcome.term().words());
    page.line(2, Wording.title(outcome) + ": " + outcome.status().word());
    if (!whyNot.missing().isEmpty()) {
      page.labelled("  Not measured: ", missing(whyNot.missing()));
    }
    if (!whyNot.against().isEmpty()) {
      page.line(2, "Rules that fired against it");
      whyNot.against().forEach(this::firing);
    }
    from(outcome, Origin.POLICY).forEach(this::firing);
    if (!whyNot.nearest().isEmpty()) {
      page.line(2, "The nearest rules in its favour");
    }
    for (Origin origin : Origin.values()) {
      whyNot.nearest().stream()
          .filter(miss -> miss.rule().origin() == origin)
          .limit(NEAREST_SHOWN)
          .forEach(this::nearMiss);
    }
  }

  private static String missing(List<MeasureKey> values) {
    String first =
        values.stream()
            .limit(MISSING_SHOWN)
            .map(MeasureKey::words)
            .collect(Collectors.joining("; "));
    int more = values.size() - MISSING_SHOWN;
    return more > 0 ? first + "; and " + more + " more" : first;
  }

  private void nearMiss(WhyNot.NearMiss miss) {
    page.labelled(label(miss.rule().origin()), name(miss.rule()));
    for (Check check : miss.checks()) {
      page.labelled(
          UNDER + "%-8s".formatted(JsonReport.lowerCase(check.truth())), check.sentence());
      if (!check.remark().isEmpty()) {
        page.labelled(UNDER + " ".repeat(8) + "but ", check.remark());
      }
    }
  }

  private void firing(Firing firing) {
    Rule rule = firing.rule();
    page.labelled(label(rule.origin()), name(rule));
    if (!rule.isPlainDrl()) {
      page.labelled(UNDER, rule.text());
    }
    saw(firing);
  }

  /** A rule that has a name goes by it, and a learned one by its conditions. */
  private void briefly(Firing firing) {
    Rule rule = firing.rule();
    String words = name(rule);
    if (rule.origin() == Origin.LEARNED) {
      String conditions = Sentences.of(rule.condition());
      words =
          String.format(Locale.ROOT, "%+.2f when %s [%s]", weight(firing), conditions, rule.id());
    } else if (rule.origin() == Origin.EXPERT) {
      words += firing.action().map(action -> ": " + Sentences.of(action)).orElse("");
    }
    page.labelled(label(rule.origin()), words);
    saw(firing);
  }

  private void saw(Firing firing) {
    String evidence = Wording.evidence(firing);
    if (!evidence.isEmpty()) {
      page.labelled(UNDER + "saw ", evidence);
    }
  }

  private static String name(Rule rule) {
    return rule.name().equals(rule.id()) ? rule.id() : rule.name() + " [" + rule.id() + "]";
  }

  private static String label(Origin origin) {
    return INDENT + "%-9s".formatted(origin.word());
  }
}
