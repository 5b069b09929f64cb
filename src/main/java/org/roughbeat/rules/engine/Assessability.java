package org.roughbeat.rules.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.roughbeat.facts.Facts;
import org.roughbeat.facts.MeasureKey;
import org.roughbeat.facts.Need;
import org.roughbeat.facts.Term;
import org.roughbeat.facts.Vocabulary;
import org.roughbeat.recording.Measurements;
import org.roughbeat.rules.Action;
import org.roughbeat.rules.Condition;
import org.roughbeat.rules.Rule;
import org.roughbeat.rules.RuleBook;
import org.roughbeat.rules.Truth;
import org.roughbeat.rules.monitoring.RhythmPolicy;

/**
 * Whether enough was measured to call a term absent. A term that declares its needs is assessable
 * when they are met; any other, when no rule in its favour hangs on a value that is missing.
 */
public final class Assessability {
  private final Map<String, Ground> groundByCode = new HashMap<>();

  /** What a term's assessability rests on, in arrays, since each ECG asks about every term. */
  private static final class Ground {
    final Rule[] inFavour;
    final Condition[] conditions;
    final String[][] neededKeys;
    final int[] neededCounts;
    final boolean needsWholeRecording;

    Ground(Term term, List<Rule> rules, boolean needsWholeRecording) {
      this.needsWholeRecording = needsWholeRecording;
      inFavour = rules.toArray(Rule[]::new);
      conditions =
          rules.stream()
              .filter(rule -> term.needs().isEmpty())
              .map(Rule::condition)
              .toArray(Condition[]::new);
      neededKeys =
          term.needs().stream()
              .map(need -> need.values().stream().map(MeasureKey::key).toArray(String[]::new))
              .toArray(String[][]::new);
      neededCounts = term.needs().stream().mapToInt(Need::count).toArray();
    }
  }

  public Assessability(RuleBook book) {
    boolean hasRhythmPolicy = !RhythmPolicy.drlOf(book.sources()).isEmpty();
    for (Term term : book.vocabulary().terms()) {
      List<Rule> inFavour =
          book.rulesOn(term.code()).stream()
              .filter(rule -> canMakePresent(rule.actionOn(term.code()).orElseThrow()))
              .toList();
      boolean whole = term.kind() == Term.Kind.NORMAL && !(hasRhythmPolicy && needsNoLead(term));
      groundByCode.put(term.code(), new Ground(term, inFavour, whole));
    }
  }

  /** The rules that can make a term present. */
  public List<Rule> inFavourOf(Term term) {
    Ground ground = groundByCode.get(term.code());
    return ground == null ? List.of() : List.of(ground.inFavour);
  }

  /**
   * A reassuring term does, unless all that it needs are values of no one lead, as for a rhythm. In
   * a rule base of release 0.1.0, which has no rhythm policy, every reassuring term does.
   */
  public boolean needsWholeRecording(Term term) {
    Ground ground = groundByCode.get(term.code());
    return ground == null ? term.kind() == Term.Kind.NORMAL : ground.needsWholeRecording;
  }

  private static boolean needsNoLead(Term term) {
    return !term.needs().isEmpty()
        && term.needs().stream()
            .flatMap(need -> need.values().stream())
            .allMatch(v -> v.lead() == null);
  }

  /** A learned set may start above its threshold and have nothing but doubts. */
  private static boolean canMakePresent(Action action) {
    return action.direction() > 0 || action instanceof Action.Baseline;
  }

  /**
   * @param plainVoters plain DRL that voted on the term, which shows that it had what it needed
   */
  boolean of(Term term, Facts facts, List<Rule> plainVoters) {
    Ground ground = groundByCode.get(term.code());
    if (ground == null || ground.inFavour.length == 0) {
      return false; // No rule could find it, so nobody looked.
    }
    Measurements values = facts.measurements();
    if (ground.needsWholeRecording && values.orNaN(Vocabulary.PARTIAL) == 1) {
      return false;
    }
    for (int i = 0; i < ground.conditions.length; i++) {
      if (Truth.of(ground.conditions[i], facts) == Truth.UNKNOWN
          && !plainVoters.contains(ground.inFavour[i])) {
        return false;
      }
    }
    for (int i = 0; i < ground.neededKeys.length; i++) {
      if (!Need.isMet(ground.neededKeys[i], ground.neededCounts[i], values)) {
        return false;
      }
    }
    return true;
  }
}
