package org.roughbeat.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.drools.model.Model;
import org.roughbeat.facts.PreviousKeys;
import org.roughbeat.facts.Scope;
import org.roughbeat.facts.Status;
import org.roughbeat.facts.Term;
import org.roughbeat.facts.Vocabulary;
import org.roughbeat.recording.Measurements;
import org.roughbeat.rules.drl.CompiledRules;
import org.roughbeat.rules.engine.Assessability;
import org.roughbeat.rules.engine.RuleNetwork;
import org.roughbeat.rules.monitoring.RhythmPolicy;
import org.roughbeat.rules.statements.StatementPolicy;

/** Findings, expert rules, learned rules and the policy, loaded into Drools. Thread-safe. */
public final class RuleBase {
  private final RuleBook book;
  private final String digest;
  private final StatementPolicy statements;
  private final RhythmPolicy rhythm;
  private final Assessability assessability;
  private final List<Model> compiled = new ArrayList<>();
  private final List<Term> previousTerms;
  private final Map<Scope, RuleNetwork> networks = new ConcurrentHashMap<>();

  private RuleBase(RuleBook book, StatementPolicy statements) {
    this.book = book;
    this.statements = statements;
    this.rhythm = new RhythmPolicy(book);
    this.digest = book.sources().digest();
    this.assessability = new Assessability(book);
    this.previousTerms = book.previousTerms();
    book.drlFiles().units().forEach(unit -> compiled.addAll(CompiledRules.modelsOf(unit)));
    network(Scope.BEAT);
    network(Scope.ECG); // Only a long recording needs the rules on windows by themselves.
  }

  /** The rule base inside the program, loaded once. */
  public static RuleBase builtIn() {
    return BuiltIn.BASE;
  }

  /**
   * Loads the rules. Only plain DRL is compiled, and only if no earlier call or run has done so.
   *
   * @throws BrokenRulesException with every problem found
   */
  public static RuleBase compile(RuleSources sources) {
    return compile(RuleBook.parse(sources));
  }

  public static RuleBase compile(RuleBook book) {
    return compile(book, vocabulary -> new StatementPolicy(book.sources(), vocabulary));
  }

  private static RuleBase compile(RuleBook book, Function<Vocabulary, StatementPolicy> statements) {
    RuleBase loaded = book.loaded;
    if (loaded == null) {
      // Two threads may both load it, and either's will do.
      loaded = new RuleBase(book, statements.apply(book.vocabulary()));
      book.loaded = loaded;
    }
    return loaded;
  }

  private RuleNetwork network(Scope scope) {
    RuleNetwork network = networks.get(scope);
    return network != null
        ? network
        : networks.computeIfAbsent(
            scope, key -> new RuleNetwork(book, book.drlFiles(), compiled, assessability, key));
  }

  public RuleBook book() {
    return book;
  }

  /** The rules that turn this rule base's diagnoses into statements and a verdict. */
  public StatementPolicy statements() {
    return statements;
  }

  /** The policy on beats and windows. */
  public RhythmPolicy rhythm() {
    return rhythm;
  }

  public Vocabulary vocabulary() {
    return book.vocabulary();
  }

  /** The SHA-256 of the rules and the vocabulary. */
  public String digest() {
    return digest;
  }

  /**
   * Runs the rules on the values of one ECG, window or beat.
   *
   * @throws BrokenRulesException if plain DRL fails, loops, or leaves a diagnosis unsettled
   */
  public Verdict interpret(Scope scope, Measurements measurements) {
    return network(scope).run(scope == Scope.ECG ? withPreviousTerms(measurements) : measurements);
  }

  /** Adds what the previous ECG showed, by these same rules, where that is not given. */
  private Measurements withPreviousTerms(Measurements measurements) {
    if (previousTerms.isEmpty() || measurements.get(PreviousKeys.GIVEN.id()).isEmpty()) {
      return measurements;
    }
    Measurements.Builder earlier = Measurements.builder();
    measurements
        .asMap()
        .forEach(
            (key, value) -> {
              if (key.startsWith(PreviousKeys.PREFIX)) {
                earlier.put(key.substring(PreviousKeys.PREFIX.length()), value);
              }
            });
    Verdict before = network(Scope.ECG).run(earlier.build());
    Measurements.Builder statuses = Measurements.builder();
    for (Term term : previousTerms) {
      before
          .find(term.code())
          .filter(outcome -> outcome.status() != Status.NOT_ASSESSABLE)
          .ifPresent(
              outcome ->
                  statuses.put(PreviousKeys.statusKey(term.code()), outcome.isPresent() ? 1 : 0));
    }
    return measurements.plus(statuses.putAll(measurements).build());
  }

  private static final class BuiltIn {
    static final RuleBase BASE = load(RuleSources.builtIn());

    private static RuleBase load(RuleSources sources) {
      Function<Vocabulary, StatementPolicy> statements = StatementPolicy.startLoading(sources);
      return compile(RuleBook.parse(sources), statements);
    }
  }
}
