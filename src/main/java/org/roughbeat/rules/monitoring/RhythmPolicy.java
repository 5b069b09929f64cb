package org.roughbeat.rules.monitoring;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.kie.api.KieBase;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.FactHandle;
import org.roughbeat.facts.Scope;
import org.roughbeat.facts.Term;
import org.roughbeat.rhythm.BeatClass;
import org.roughbeat.rhythm.EventLimits;
import org.roughbeat.rules.BrokenRulesException;
import org.roughbeat.rules.Problem;
import org.roughbeat.rules.RuleBook;
import org.roughbeat.rules.RuleSources;
import org.roughbeat.rules.Verdict;
import org.roughbeat.rules.drl.DrlCompiler;
import org.roughbeat.rules.engine.SessionPool;

/**
 * The rules that class a beat, say how a window counts, and set the limits for events. They act on
 * what the other rules have settled, and so run apart from them. Thread-safe.
 */
public final class RhythmPolicy {
  public static final String FOLDER = "rules/policy/rhythm/";

  private static final int MOST_FIRINGS = 10_000;
  private static final int MOST_RUNS = 2000;

  private final SessionPool<KieSession> sessions;
  private final String firstFile;
  private final boolean isOwn;
  private final List<String> beatCodes;
  private final MonitoringSettings settings = new MonitoringSettings();
  private final EventLimits limits;

  /** The policy sees only statuses, so a day's 100,000 beats pose it a handful of questions. */
  private final Map<String, Classed> classedByStatuses = new ConcurrentHashMap<>();

  /** A beat's class, and the name of the rule that gave it. */
  public record Classed(BeatClass type, String rule) {
    /** A beat that no rule classes is unclassifiable. */
    public static final Classed BY_NO_RULE = new Classed(BeatClass.Q, "");
  }

  /**
   * A rule base from before there was such a policy gets the program's own.
   *
   * @throws BrokenRulesException with what is wrong in the rules
   */
  public RhythmPolicy(RuleBook book) {
    Map<String, String> builtIn = drlOf(RuleSources.builtIn());
    Map<String, String> given = drlOf(book.sources());
    Map<String, String> drl = given.isEmpty() ? builtIn : given;
    isOwn = !drl.equals(builtIn);
    firstFile = drl.keySet().iterator().next();
    KieBase kieBase = DrlCompiler.compile(drl);
    sessions = new SessionPool<>(kieBase::newKieSession, KieSession::dispose, MOST_RUNS);
    beatCodes = book.stages(Scope.BEAT).stream().flatMap(List::stream).map(Term::code).toList();
    run(settings);
    limits = refusingErrors(settings::limits);
  }

  /** The policy's files among some sources. */
  public static Map<String, String> drlOf(RuleSources sources) {
    return sources.only(path -> path.startsWith(FOLDER) && path.endsWith(".drl")).files();
  }

  public EventLimits limits() {
    return limits;
  }

  /** The diagnosis whose burden a summary gives. */
  public String burdenCode() {
    return settings.burdenCode();
  }

  public boolean isCountedAsBeats(String code) {
    return settings.countedAsBeats().contains(code);
  }

  public Classed classOf(Verdict beat) {
    char[] statuses = new char[beatCodes.size()];
    for (int i = 0; i < statuses.length; i++) {
      statuses[i] = (char) beat.outcome(beatCodes.get(i)).status().ordinal();
    }
    return classedByStatuses.computeIfAbsent(
        new String(statuses), key -> run(new BeatDecision(beat, isOwn)).classed());
  }

  public WindowDecision decide(Verdict window) {
    return run(new WindowDecision(window, isOwn));
  }

  private <T> T run(T fact) {
    refusingErrors(() -> sessions.run(session -> fire(session, fact)));
    return fact;
  }

  private static int fire(KieSession session, Object fact) {
    session.insert(fact);
    int fired =
        session.fireAllRules(
            match -> {
              if (fact instanceof BeatDecision beat) {
                beat.firing = match.getRule().getName();
              }
              return true;
            },
            MOST_FIRINGS);
    if (fired == MOST_FIRINGS) {
      throw new IllegalStateException("the rules loop");
    }
    List.copyOf(session.<FactHandle>getFactHandles()).forEach(session::delete);
    return fired;
  }

  private <T> T refusingErrors(Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new BrokenRulesException(
          List.of(new Problem(firstFile, 0, String.valueOf(cause.getMessage()))));
    }
  }
}
