package org.roughbeat.rules.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.drools.core.common.InternalFactHandle;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.AgendaGroup;
import org.kie.api.runtime.rule.FactHandle;
import org.roughbeat.facts.Assessment;
import org.roughbeat.facts.Facts;
import org.roughbeat.facts.Measure;
import org.roughbeat.facts.MeasuredFact;
import org.roughbeat.facts.PreviousKeys;
import org.roughbeat.facts.Question;
import org.roughbeat.facts.Scope;
import org.roughbeat.facts.Settled;
import org.roughbeat.facts.Tally;
import org.roughbeat.facts.Term;
import org.roughbeat.facts.Vote;
import org.roughbeat.recording.Lead;
import org.roughbeat.recording.Measurements;
import org.roughbeat.rules.BrokenRulesException;
import org.roughbeat.rules.Firing;
import org.roughbeat.rules.Outcome;
import org.roughbeat.rules.Problem;
import org.roughbeat.rules.Verdict;
import org.roughbeat.rules.patterns.FactType;

/**
 * One Drools session, used for one subject after another by one thread at a time. It inserts the
 * measured facts. Then, stage by stage, rules insert votes, the policy settles each tally, and what
 * was settled becomes facts for the next stage.
 */
final class RuleSession {
  /** Sentence rules fire once each; only plain DRL that loops can reach this. */
  private static final int MOST_FIRINGS = 100_000;

  private final KieSession session;
  private final RuleNetwork network;
  private final Tracer tracer;
  private final List<List<AgendaGroup>> groups = new ArrayList<>();
  private final List<List<TermVotes>> stages = new ArrayList<>();
  private final List<Measure> leadMeasures;
  private final Map<String, Integer> stageByCode;

  /** The facts that hold only until the session has fired once more. */
  private final List<FactHandle> passing = new ArrayList<>();

  RuleSession(KieSession session, RuleNetwork network) {
    this.session = session;
    this.network = network;
    this.tracer = new Tracer(session, network);
    this.stageByCode = network.agenda.stageByCode();
    this.leadMeasures =
        network.book.vocabulary().measures().stream().filter(Measure::perLead).toList();
    for (List<Term> stage : network.agenda.stages()) {
      List<String> names = network.agenda.groupsToFocus(stages.size());
      groups.add(names.stream().map(session.getAgenda()::getAgendaGroup).toList());
      stages.add(new ArrayList<>(stage.stream().map(tracer::votesOn).toList()));
    }
  }

  /** After an exception this must not be used again. */
  Verdict run(Measurements measurements) {
    Facts facts = new Facts(measurements, stageByCode.size());
    List<Firing> trace = tracer.start(facts);
    Map<String, Outcome> outcomes = new HashMap<>(2 * stageByCode.size());
    try {
      insertMeasured(measurements);
      for (int stage = 0; stage < stages.size(); stage++) {
        vote(stage, facts);
        settle(stages.get(stage), facts);
        publish(stage, facts, outcomes);
      }
      clear();
    } catch (RuntimeException e) {
      throw new BrokenRulesException(List.of(problem(e)));
    }
    return new Verdict(network.book, network.scope, facts, outcomes, trace);
  }

  void dispose() {
    session.dispose();
  }

  private void insertMeasured(Measurements measurements) {
    MeasuredFact subject = network.classes.create(FactType.subjectOf(network.scope));
    subject.show(measurements);
    session.insert(subject);
    if (network.scope == Scope.BEAT) {
      return;
    }
    FactType twin = network.scope == Scope.ECG ? FactType.WINDOW : FactType.ECG;
    if (matches(twin)) {
      session.insert(view(twin, subject));
    }
    if (matches(FactType.PREVIOUS_ECG) && measurements.get(PreviousKeys.GIVEN.id()).isPresent()) {
      session.insert(view(FactType.PREVIOUS_ECG, subject));
    }
    for (Lead lead : Lead.values()) {
      if (network.compiledMatchLeads
          ? hasValues(lead, measurements)
          : network.namedLeads.contains(lead)) {
        MeasuredFact fact = view(FactType.LEAD, subject);
        fact.showLead(lead);
        session.insert(fact);
      }
    }
  }

  private boolean matches(FactType type) {
    return network.matchedTypes.contains(type);
  }

  private MeasuredFact view(FactType type, MeasuredFact subject) {
    MeasuredFact fact = network.classes.create(type);
    subject.include(fact);
    return fact;
  }

  private boolean hasValues(Lead lead, Measurements measurements) {
    for (Measure measure : leadMeasures) {
      if (!Double.isNaN(measurements.orNaN(measure.key(lead)))) {
        return true;
      }
    }
    return false;
  }

  private void vote(int stage, Facts facts) {
    if (network.hasQueries) {
      // Drools brings queries up to date only between agenda groups, when none has the focus.
      List<AgendaGroup> lastFirst = groups.get(stage);
      for (int i = lastFirst.size() - 1; i >= 0; i--) {
        fire();
        lastFirst.get(i).setFocus();
        fire();
      }
    }
    if (matches(FactType.QUESTION)) {
      for (TermVotes each : stages.get(stage)) {
        passing.add(session.insert(new Question(facts, each.term.code(), each.votes::add)));
      }
    }
    if (!passing.isEmpty() || !groups.get(stage).isEmpty()) {
      groups.get(stage).forEach(AgendaGroup::setFocus);
      fire();
    }
  }

  private void settle(List<TermVotes> stage, Facts facts) {
    for (TermVotes each : stage) {
      Tally tally =
          new Tally(each.term, network.assessability.of(each.term, facts, each.plainVoters));
      for (Vote vote : each.votes) {
        tally.count(vote);
      }
      tally.close(facts);
      each.tally = tally;
      if (each.term.isDiagnosis()) {
        passing.add(session.insert(tally));
      }
    }
    if (!passing.isEmpty()) {
      fire();
    }
  }

  private void publish(int stage, Facts facts, Map<String, Outcome> outcomes) {
    for (TermVotes each : stages.get(stage)) {
      Tally tally = Objects.requireNonNull(each.tally);
      outcomes.put(each.term.code(), each.outcome(tally));
      facts.settle(tally);
      if (network.askedCodes.contains(each.term.code())) {
        Assessment fact = Assessment.of(tally);
        if (fact.isPresent() || matches(FactType.ASSESSMENT)) {
          session.insert(fact);
        }
      }
    }
    if (matches(FactType.SETTLED)) {
      session.insert(new Settled(facts, stageByCode, stage));
    }
  }

  private void fire() {
    if (session.fireAllRules(MOST_FIRINGS) == MOST_FIRINGS) {
      throw new IllegalStateException("the rules loop: \"" + tracer.lastRule() + "\" keeps firing");
    }
    passing.forEach(session::delete);
    passing.clear();
  }

  private void clear() {
    for (FactHandle handle : tracer.handles) {
      if (((InternalFactHandle) handle).isValid()) {
        Object fact = ((InternalFactHandle) handle).getObject();
        session.delete(handle);
        if (fact instanceof Settled settled) {
          settled.forget();
        }
      }
    }
    tracer.handles.clear();
  }

  private Problem problem(RuntimeException failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String message =
        cause instanceof IllegalStateException
            ? String.valueOf(cause.getMessage())
            : "a rule failed: " + String.valueOf(failure).replaceAll("\\s+", " ");
    return network.compiledByName.values().stream()
        .filter(compiled -> message.contains('"' + compiled.rule().name() + '"'))
        .findFirst()
        .map(compiled -> compiled.rule().problem(message))
        .orElse(new Problem("rules", 0, message));
  }
}
