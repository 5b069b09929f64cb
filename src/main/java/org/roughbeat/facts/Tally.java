package org.roughbeat.facts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roughbeat.recording.Measurements;

/**
 * The votes on one diagnosis: the fact that the policy matches, and settles exactly once.
 *
 * <p>Stored DRL calls these methods by name, so none of them may change.
 */
public final class Tally {
  /** Weights are summed as whole millionths, so that their order cannot change the sum. */
  private static final double UNITS_PER_WEIGHT = 1e6;

  private static final int STRENGTHS = Strength.values().length;

  /** Names the fitted factor by which the members' log-odds enter those of the diagnosis. */
  public static final String SLOPE = "slope";

  private final Term term;
  private final boolean assessable;
  private final int[] netArguments = new int[STRENGTHS];
  private boolean concluded;
  private boolean ruledOut;
  private boolean withheld;
  private int baselines;
  private long weightUnits;
  private double threshold = 0.5;
  private @Nullable Status status;
  private Certainty certainty = Certainty.NONE;
  private double score;
  Measurements measurements = Measurements.NONE;
  private Map<String, Double> fitted = Map.of();
  private List<Member> members = List.of();

  public Tally(Term term, boolean assessable) {
    this.term = term;
    this.assessable = assessable;
  }

  /**
   * Another diagnosis that a learned set draws on, as it was settled.
   *
   * @param weight what the baseline gives under "from." and its code
   */
  public record Member(String code, double weight, double score, boolean present) {
    /** Keeps the log-odds finite where every score is 0, or one is 1. */
    private static final double MARGIN = 1e-4;

    /** The log-odds that at least one of them holds, if each counts as often as its weight says. */
    public static double logOddsOfAny(List<Member> members) {
      double hazard = MARGIN;
      for (Member member : members) {
        hazard -= member.weight * StrictMath.log1p(-Math.min(member.score, 1 - MARGIN));
      }
      return StrictMath.log(StrictMath.expm1(Math.max(hazard, MARGIN)));
    }
  }

  /** Adds a vote. The order of votes changes nothing. */
  public void count(Vote vote) {
    switch (vote.kind()) {
      case CONCLUDE -> concluded = true;
      case RULE_OUT -> ruledOut = true;
      case WITHHOLD -> withheld = true;
      case SUGGEST -> netArguments[vote.force().ordinal()]++;
      case DOUBT -> netArguments[vote.force().ordinal()]--;
      case WEIGH -> weightUnits += Math.round(vote.getWeight() * UNITS_PER_WEIGHT);
      case BASELINE -> start(vote);
    }
  }

  private void start(Vote baseline) {
    if (++baselines > 1) {
      throw new IllegalStateException("two learned sets give a baseline for " + getCode());
    }
    weightUnits += Math.round(baseline.getWeight() * UNITS_PER_WEIGHT);
    threshold = baseline.threshold();
    fitted = baseline.fitted();
  }

  /** Ends the voting. A finding is settled by it, for it takes no votes that a policy weighs. */
  public void close(Facts facts) {
    measurements = facts.measurements();

    if (!term.isDiagnosis()) {
      if (isConcluded() && !ruledOut) {
        definite(1);
      } else if (ruledOut || isAssessable()) {
        absent(0);
      } else {
        notAssessable(0);
      }
    } else if (!fitted.isEmpty()) {
      List<Member> drawnOn = new ArrayList<>();
      fitted.forEach(
          (name, weight) -> {
            if (name.startsWith(Vote.FROM)) {
              drawnOn.add(member(name.substring(Vote.FROM.length()), weight, facts));
            }
          });
      members = List.copyOf(drawnOn);
      if (!members.isEmpty()) {
        weightUnits +=
            Math.round(fitted(SLOPE, 1) * Member.logOddsOfAny(members) * UNITS_PER_WEIGHT);
      }
    }
  }

  private static Member member(String code, double weight, Facts facts) {
    Tally other = facts.tally(code);
    return new Member(code, weight, other.score, other.status == Status.PRESENT);
  }

  public Term term() {
    return term;
  }

  public String getCode() {
    return term.code();
  }

  /** Whether all that the diagnosis needs was measured, and no rule withheld it. */
  public boolean isAssessable() {
    return assessable && !withheld;
  }

  /** Whether all that the diagnosis needs was measured, even if a rule then withheld it. */
  public boolean isMeasured() {
    return assessable;
  }

  /** Whether the diagnosis says that something is normal. */
  public boolean isReassuring() {
    return term.kind() == Term.Kind.NORMAL;
  }

  /** Whether the diagnosis needs attention at once. */
  public boolean isUrgent() {
    return term.kind() == Term.Kind.URGENT;
  }

  public boolean isConcluded() {
    return concluded && !withheld;
  }

  public boolean isRuledOut() {
    return ruledOut;
  }

  /** Weak suggestions minus weak doubts. */
  public int getWeak() {
    return netArguments[Strength.WEAKLY.ordinal()];
  }

  public int getModerate() {
    return netArguments[Strength.MODERATELY.ordinal()];
  }

  public int getStrong() {
    return netArguments[Strength.STRONGLY.ordinal()];
  }

  /** Whether a learned set gave its baseline. */
  public boolean isLearned() {
    return baselines > 0;
  }

  /** The baseline plus every weighted vote, and what the members give. */
  public double getLogOdds() {
    return weightUnits / UNITS_PER_WEIGHT;
  }

  /** The learned set's threshold on the score, or one half. */
  public double getThreshold() {
    return threshold;
  }

  /** A number that was fitted with the learned set, or {@code otherwise} if it has none such. */
  public double fitted(String name, double otherwise) {
    return fitted.getOrDefault(name, otherwise);
  }

  /** The diagnoses that the learned set draws on, in the order of their codes. */
  public List<Member> getMembers() {
    return members;
  }

  /** Probable if it rests on the score of a learned set, and else definite. */
  public void present(double finalScore) {
    settle(
        Status.PRESENT,
        concluded || !isLearned() ? Certainty.DEFINITE : Certainty.PROBABLE,
        finalScore);
  }

  public void definite(double finalScore) {
    settle(Status.PRESENT, Certainty.DEFINITE, finalScore);
  }

  public void probable(double finalScore) {
    settle(Status.PRESENT, Certainty.PROBABLE, finalScore);
  }

  /** Its status is "absent", but a report may mention it. */
  public void possible(double finalScore) {
    settle(Status.ABSENT, Certainty.POSSIBLE, finalScore);
  }

  public void absent(double finalScore) {
    settle(Status.ABSENT, Certainty.NONE, finalScore);
  }

  public void notAssessable(double finalScore) {
    settle(Status.NOT_ASSESSABLE, Certainty.NONE, finalScore);
  }

  private void settle(Status finalStatus, Certainty finalCertainty, double finalScore) {
    if (status != null) {
      throw new IllegalStateException("two policy rules settle " + getCode());
    }
    if (!(finalScore >= 0 && finalScore <= 1)) {
      throw new IllegalStateException(
          "a score lies from 0 to 1, but that of " + getCode() + " is " + finalScore);
    }
    status = finalStatus;
    certainty = finalCertainty;
    score = finalScore;
  }

  /** What the policy settled. */
  public Status status() {
    if (status == null) {
      throw new IllegalStateException("no policy rule settles " + getCode());
    }
    return status;
  }

  public Certainty certainty() {
    return certainty;
  }

  public double score() {
    return score;
  }
}
