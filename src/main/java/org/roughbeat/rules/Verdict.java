package org.roughbeat.rules;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roughbeat.facts.Facts;
import org.roughbeat.facts.Scope;
import org.roughbeat.facts.Tally;
import org.roughbeat.recording.Measurements;

/** All that the rules said about one ECG, window or beat, with the trace. */
public final class Verdict {
  private final RuleBook book;
  private final Scope scope;
  private final Facts facts;
  private final Map<String, Outcome> outcomes;
  private final List<Firing> firings;

  /** Made when it is first asked for. Two threads may both make it, and get the same. */
  private volatile @Nullable List<Outcome> inOrder;

  public Verdict(
      RuleBook book,
      Scope scope,
      Facts facts,
      Map<String, Outcome> outcomes,
      List<Firing> firings) {
    this.book = book;
    this.scope = scope;
    this.facts = facts;
    this.outcomes = outcomes;
    this.firings = Collections.unmodifiableList(firings);
  }

  public RuleBook book() {
    return book;
  }

  public Scope scope() {
    return scope;
  }

  /** The values that the rules were given. */
  public Measurements measurements() {
    return facts.measurements();
  }

  Facts facts() {
    return facts;
  }

  /** Every diagnosis of the scope, in the vocabulary's order. */
  public List<Outcome> diagnoses() {
    return outcomes().stream()
        .filter(outcome -> outcome.term().isDiagnosis() && scope.covers(outcome.term().scope()))
        .toList();
  }

  /** Every finding and note that was decided, in the vocabulary's order. */
  public List<Outcome> findings() {
    return outcomes().stream().filter(outcome -> !outcome.term().isDiagnosis()).toList();
  }

  /** Every term that was decided, in the vocabulary's order. */
  public List<Outcome> outcomes() {
    List<Outcome> all = inOrder;
    if (all == null) {
      all = book.decidedIn(scope).stream().map(term -> outcome(term.code())).toList();
      inOrder = all;
    }
    return all;
  }

  /** The outcome of a term, unless it is unknown or not decided in this scope. */
  public Optional<Outcome> find(String code) {
    return Optional.ofNullable(outcomes.get(code));
  }

  public Outcome outcome(String code) {
    return find(code)
        .orElseThrow(() -> new IllegalArgumentException(code + " is not decided for " + scope));
  }

  /** The votes on a term that is decided in this scope, as the policy saw them. */
  public Tally tally(String code) {
    return facts.tally(outcome(code).term().code());
  }

  public boolean isPresent(String code) {
    Outcome outcome = outcomes.get(code);
    return outcome != null && outcome.isPresent();
  }

  /** The firings on a term and on the present terms they rest on, in the order they happened. */
  public List<Firing> chain(String code) {
    Set<String> codes = new HashSet<>();
    collectGrounds(code, codes);
    return firings.stream().filter(firing -> codes.contains(firing.term().code())).toList();
  }

  private void collectGrounds(String code, Set<String> codes) {
    if (codes.add(code)) {
      for (Firing firing : outcome(code).firings()) {
        firing.grounds().forEach(ground -> collectGrounds(ground.code(), codes));
      }
    }
  }

  /** How each condition of a rule of this rule base and scope fared. */
  public List<Check> check(Rule rule) {
    return rule.conditions().stream().map(condition -> Check.of(condition, facts)).toList();
  }

  /** How a condition fares whose terms are all decided in this scope. */
  public Check check(Condition condition) {
    return Check.of(condition, facts);
  }

  /** Every firing, in the order Drools reported them. */
  public List<Firing> firings() {
    return firings;
  }
}
