package org.roughbeat.rules.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.drools.model.Model;
import org.drools.model.impl.ModelImpl;
import org.drools.modelcompiler.KieBaseBuilder;
import org.kie.api.KieBase;
import org.roughbeat.facts.Scope;
import org.roughbeat.recording.Lead;
import org.roughbeat.recording.Measurements;
import org.roughbeat.rules.Action;
import org.roughbeat.rules.Rule;
import org.roughbeat.rules.RuleBook;
import org.roughbeat.rules.Verdict;
import org.roughbeat.rules.drl.CompiledRule;
import org.roughbeat.rules.drl.DrlFiles;
import org.roughbeat.rules.patterns.ExecutableRules;
import org.roughbeat.rules.patterns.FactClasses;
import org.roughbeat.rules.patterns.FactType;
import org.roughbeat.rules.patterns.RulePatterns;

/**
 * The rules of one scope as a KieBase. A beat thus never meets the rules on a whole ECG, which are
 * ten times as many. Thread-safe.
 */
public final class RuleNetwork {
  /** A new session is promoted to the old generation, so they are not changed often. */
  private static final int MOST_RUNS = 20_000;

  final RuleBook book;
  final Scope scope;
  final Agenda agenda;
  final Assessability assessability;
  final FactClasses classes;
  final Map<String, CompiledRule> compiledByName;
  final Map<String, Rule> rulesById = new HashMap<>();

  /** Facts that no rule matches are not inserted. */
  final Set<FactType> matchedTypes = EnumSet.noneOf(FactType.class);

  final Set<String> askedCodes = new HashSet<>();

  final Set<Lead> namedLeads = EnumSet.noneOf(Lead.class);

  /** Whether plain DRL matches leads, and so must find just those that were measured. */
  boolean compiledMatchLeads;

  boolean hasQueries;

  private final SessionPool<RuleSession> sessions;

  /**
   * @param compiled the models that Drools compiled of the book's plain DRL
   */
  public RuleNetwork(
      RuleBook book, DrlFiles drl, List<Model> compiled, Assessability assessability, Scope scope) {
    this.book = book;
    this.scope = scope;
    this.assessability = assessability;
    this.agenda = new Agenda(book, scope);
    this.classes = drl.factClasses();
    this.compiledByName = drl.compiled();
    List<Model> models = new ArrayList<>(List.of(understoodRules()));
    compiled.forEach(model -> models.add(inOrder(model)));
    KieBase kieBase = KieBaseBuilder.createKieBaseFromModel(models);
    // ThreadSafeOption.NO would let the sessions of one KieBase see each other's facts.
    this.sessions =
        new SessionPool<>(
            () -> new RuleSession(kieBase.newKieSession(), this), RuleSession::dispose, MOST_RUNS);
  }

  /** In the order of their ids, so that their order in the files changes nothing. */
  private Model understoodRules() {
    ModelImpl model = new ModelImpl(ExecutableRules.PACKAGE);
    Set<String> compiledIds = new HashSet<>();
    compiledByName.values().forEach(compiled -> compiledIds.add(compiled.rule().id()));
    for (Rule rule : book.rules().stream().sorted(Comparator.comparing(Rule::id)).toList()) {
      OptionalInt stage = agenda.stageOf(rule);
      if (stage.isPresent() && !compiledIds.contains(rule.id())) {
        RulePatterns patterns = RulePatterns.toRun(rule, agenda.stageByCode());
        String group = agenda.reserve(stage.getAsInt(), CompiledRule.FIRST);
        List<Action> actions = rule.actions().stream().filter(this::isDecided).toList();
        model.addRule(ExecutableRules.of(rule.id(), patterns, actions, group, classes));
        rulesById.put(rule.id(), rule);
        matchedTypes.addAll(patterns.types());
        namedLeads.addAll(patterns.matchedLeads());
        askedCodes.addAll(patterns.matchedCodes());
      }
    }
    return model;
  }

  private boolean isDecided(Action action) {
    return agenda.stageByCode().containsKey(action.term().code());
  }

  /** The model with just the rules of this scope, each in the agenda group of its stage. */
  private Model inOrder(Model model) {
    ModelImpl ordered = new ModelImpl(model.getName()).withGlobals(model.getGlobals());
    ordered.withQueries(model.getQueries());
    hasQueries |= !model.getQueries().isEmpty();
    model.getTypeMetaDatas().forEach(ordered::addTypeMetaData);
    for (org.drools.model.Rule rule : model.getRules()) {
      CompiledRule compiled = compiledByName.get(rule.getName());
      if (compiled == null) {
        throw new IllegalStateException("rule \"" + rule.getName() + "\" cannot be traced");
      }
      OptionalInt stage = agenda.stageOf(compiled);
      if (stage.isPresent()) {
        ordered.addRule(
            compiled.waitsForItsFact()
                ? rule
                : new GroupedRule(rule, agenda.reserve(stage.getAsInt(), compiled.rank())));
        matchedTypes.addAll(compiled.types());
        compiledMatchLeads |= compiled.types().contains(FactType.LEAD);
        compiled.rule().condition().terms().forEach(term -> askedCodes.add(term.code()));
      }
    }
    return ordered;
  }

  /** Runs the rules on the values of one ECG, window or beat. */
  public Verdict run(Measurements measurements) {
    return sessions.run(session -> session.run(measurements));
  }
}
