package org.roughbeat.rules.statements;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;
import org.kie.api.KieBase;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.FactHandle;
import org.roughbeat.batch.InOrder;
import org.roughbeat.facts.Scope;
import org.roughbeat.facts.Term;
import org.roughbeat.facts.Vocabulary;
import org.roughbeat.files.TextTable;
import org.roughbeat.rules.BrokenRulesException;
import org.roughbeat.rules.Problem;
import org.roughbeat.rules.RuleSources;
import org.roughbeat.rules.drl.DrlCompiler;
import org.roughbeat.rules.engine.SessionPool;

/**
 * The statement rules and the wording table of a rule base. They run apart from the other rules,
 * because they also word a whole Holter and what a clinician has corrected. Thread-safe.
 */
public final class StatementPolicy {
  public static final String FOLDER = "rules/policy/statements/";

  private static final String CLASSES = "knowledge-base/labels/classes.csv";
  private static final int MOST_FIRINGS = 10_000;

  private static final int MOST_RUNS = 2000;

  private final WordingTable wording;
  private final SessionPool<KieSession> sessions;
  private final Map<String, List<String>> classesByCode = new HashMap<>();

  /**
   * A rule base from before there were statements is worded by the program's own files.
   *
   * @throws BrokenRulesException with what is wrong in the table or the rules
   */
  public StatementPolicy(RuleSources sources, Vocabulary vocabulary) {
    this(sources, vocabulary, () -> kieBaseOf(sources));
  }

  private StatementPolicy(RuleSources sources, Vocabulary vocabulary, Supplier<KieBase> rules) {
    wording = wordingOf(sources, vocabulary);
    KieBase kieBase = rules.get();
    sessions = new SessionPool<>(kieBase::newKieSession, KieSession::dispose, MOST_RUNS);
    String classes = sources.files().get(CLASSES);
    if (classes != null) {
      for (TextTable.Row row : TextTable.parse(classes, CLASSES, "code", "class").rows()) {
        classesByCode.put(row.get("code"), List.of(row.get("class").split("\\s+")));
      }
    }
  }

  /**
   * Starts Drools on the statement rules in another thread, while the caller reads the vocabulary.
   */
  public static Function<Vocabulary, StatementPolicy> startLoading(RuleSources sources) {
    FutureTask<KieBase> loading = new FutureTask<>(() -> kieBaseOf(sources));
    Thread thread = new Thread(loading, "statement rules");
    thread.setDaemon(true);
    thread.start();
    return vocabulary -> new StatementPolicy(sources, vocabulary, () -> InOrder.resultOf(loading));
  }

  private static KieBase kieBaseOf(RuleSources sources) {
    Map<String, String> drl = drlOf(sources);
    return DrlCompiler.compile(drl.isEmpty() ? drlOf(RuleSources.builtIn()) : drl);
  }

  private static WordingTable wordingOf(RuleSources sources, Vocabulary vocabulary) {
    String table = sources.files().get(WordingTable.FILE);
    String builtIn = RuleSources.builtIn().files().getOrDefault(WordingTable.FILE, "");
    return new WordingTable(
        table == null ? builtIn : table, vocabulary, table == null || table.equals(builtIn));
  }

  /** Throws what the constructor would for the table, without starting Drools. */
  public static void checkWording(RuleSources sources, Vocabulary vocabulary) {
    wordingOf(sources, vocabulary);
  }

  /** The statement rules among some sources, by file. */
  public static Map<String, String> drlOf(RuleSources sources) {
    return sources.only(path -> path.startsWith(FOLDER) && path.endsWith(".drl")).files();
  }

  public Reading read(Results results) {
    return sessions.run(session -> read(new Results(results), session));
  }

  private Reading read(Results results, KieSession session) {
    Printout printout = new Printout(results, wording);
    try {
      session.insert(results);
      session.insert(printout);
      List<Candidate> candidates = candidates(results);
      candidates.forEach(session::insert);
      if (session.fireAllRules(MOST_FIRINGS) == MOST_FIRINGS) {
        throw new IllegalStateException("the rules loop");
      }
      Reading reading = printout.reading();
      List.copyOf(session.<FactHandle>getFactHandles()).forEach(session::delete);
      results.forget();
      candidates.forEach(Candidate::forget);
      return reading;
    } catch (RuntimeException e) {
      String cause = String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
      throw new BrokenRulesException(List.of(new Problem(FOLDER, 0, cause)));
    }
  }

  /** The diagnosis that is present exactly when the verdict is "normal". */
  public Optional<String> normalCode() {
    return wording.normalCode();
  }

  /** Every class that a term belongs to, the nearest first. */
  public Set<String> classesOf(String code) {
    Set<String> classes = new LinkedHashSet<>();
    List<String> open = new ArrayList<>(List.of(code));
    for (int i = 0; i < open.size(); i++) {
      classesByCode.getOrDefault(open.get(i), List.of()).stream()
          .filter(classes::add)
          .forEach(open::add);
    }
    return classes;
  }

  /** The line that a term would get among these results, whatever else stands beside it. */
  public Statement statementOn(TermResult result, Results results) {
    Printout printout = new Printout(results, wording);
    WordingRow row =
        rowOf(result.term(), results)
            .filter(found -> !found.level().equals("silent"))
            .orElseGet(() -> usualRow(result.term(), results));
    printout.print(candidate(result, row), 0);
    printout.verdict(OverallVerdict.LIMITED.word());
    return printout.reading().statements().get(0);
  }

  /** What is at least possible, and the members of each class that is present with none of them. */
  private List<Candidate> candidates(Results results) {
    List<Candidate> candidates = new ArrayList<>();
    Set<String> bare = bareClasses(results);
    for (TermResult result : results.terms().values()) {
      if (result.isMentioned()
          || (!bare.isEmpty()
              && result.nearness() > 0
              && !Collections.disjoint(classesOf(result.term().code()), bare))) {
        rowOf(result.term(), results).ifPresent(row -> candidates.add(candidate(result, row)));
      }
    }
    List<Candidate> firm = candidates.stream().filter(Candidate::isFirm).toList();
    for (Candidate between : firm) {
      for (Candidate outer : firm) {
        if (outer.getCovered().contains(between.getCode())) {
          outer.getCovered().addAll(between.getCovered());
          outer.getCovered().remove(outer.getCode());
        }
      }
    }
    return candidates;
  }

  private Set<String> bareClasses(Results results) {
    Set<String> bare = new HashSet<>();
    classesByCode
        .values()
        .forEach(classes -> classes.stream().filter(results::has).forEach(bare::add));
    classesByCode.forEach(
        (member, classes) -> {
          if (results.has(member)) {
            classes.forEach(bare::remove);
          }
        });
    return bare;
  }

  private Candidate candidate(TermResult result, WordingRow row) {
    Set<String> covered = classesOf(result.term().code());
    for (String replaced : row.replaces()) {
      covered.add(replaced);
      covered.addAll(classesOf(replaced));
    }
    covered.remove(result.term().code());
    return new Candidate(result, row, covered);
  }

  /** A finding is printed only if it has a row. */
  private Optional<WordingRow> rowOf(Term term, Results results) {
    Optional<WordingRow> row = wording.rowFor(term.code(), results);
    return row.isPresent() || term.kind() == Term.Kind.FINDING
        ? row
        : Optional.of(usualRow(term, results));
  }

  /** A term without a row is printed in its own words, among those of its nearest class. */
  private WordingRow usualRow(Term term, Results results) {
    Optional<WordingRow> ofClass =
        classesOf(term.code()).stream()
            .flatMap(code -> wording.rowFor(code, results).stream())
            .findFirst();
    String level =
        switch (term.kind()) {
          case URGENT -> "urgent";
          case ABNORMAL -> "abnormal";
          case NORMAL -> "normal";
          case NOTE -> "note";
          case FINDING -> "sign";
        };
    String kind =
        term.kind() == Term.Kind.NOTE
            ? "technical"
            : term.scope() == Scope.WINDOW ? "rhythm" : "other";
    return new WordingRow(
        ofClass.map(WordingRow::rank).orElse(wording.size()),
        List.of(),
        ofClass.map(WordingRow::kind).orElse(kind),
        level,
        Phrase.plain(term.words()),
        List.of());
  }
}
