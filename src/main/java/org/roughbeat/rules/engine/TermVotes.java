package org.roughbeat.rules.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roughbeat.facts.Status;
import org.roughbeat.facts.Tally;
import org.roughbeat.facts.Term;
import org.roughbeat.facts.Vote;
import org.roughbeat.rules.Action;
import org.roughbeat.rules.Firing;
import org.roughbeat.rules.Origin;
import org.roughbeat.rules.Outcome;
import org.roughbeat.rules.Outcome.Opinion;
import org.roughbeat.rules.Rule;

/** The votes and firings on one term, while a session judges one subject after another. */
final class TermVotes {
  final Term term;
  final List<Vote> votes = new ArrayList<>();
  final List<Firing> firings = new ArrayList<>();

  /** Plain DRL that voted, and so had all that it needed. */
  final List<Rule> plainVoters = new ArrayList<>();

  /** Null while the voting is open. */
  @Nullable Tally tally;

  TermVotes(Term term) {
    this.term = term;
  }

  void clear() {
    votes.clear();
    firings.clear();
    plainVoters.clear();
    tally = null;
  }

  Outcome outcome(Tally settled) {
    Opinion learned = Opinion.SILENT;
    if (settled.isLearned() && settled.isAssessable()) {
      double score = 1 / (1 + Math.exp(-settled.getLogOdds()));
      // Rules that were fitted beside the expert votes do not oppose what the two reach together.
      boolean together =
          settled.fitted("strong", 0) > 0
              && settled.status() == Status.PRESENT
              && settled.score() > settled.getThreshold();
      learned = together || score >= settled.getThreshold() ? Opinion.FOR : Opinion.AGAINST;
    }
    return new Outcome(
        term,
        settled.status(),
        settled.score(),
        settled.getThreshold(),
        expertOpinion(),
        learned,
        List.copyOf(firings),
        settled.certainty());
  }

  private Opinion expertOpinion() {
    boolean inFavour = false;
    boolean against = false;
    for (Firing firing : firings) {
      Origin origin = firing.rule().origin();
      if (origin == Origin.EXPERT || origin == Origin.FINDING) {
        int direction = firing.action().map(Action::direction).orElse(0);
        inFavour |= direction > 0;
        against |= direction < 0;
      }
    }
    if (inFavour) {
      return against ? Opinion.DIVIDED : Opinion.FOR;
    }
    return against ? Opinion.AGAINST : Opinion.SILENT;
  }
}
