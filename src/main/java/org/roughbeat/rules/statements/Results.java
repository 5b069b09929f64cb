package org.roughbeat.rules.statements;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.roughbeat.facts.Status;
import org.roughbeat.recording.Measurements;

/** All that a reading is made from. Statement rules match it once. */
public final class Results {
  /** Among the values of a long recording only: its length in seconds. */
  public static final String LONG_DURATION = "holterS";

  /** These, then a dot and a code, name figures of a long recording. */
  public static final String EPISODES = "episodes";

  public static final String TOTAL = "totalS";
  public static final String LONGEST = "longestS";
  public static final String REJECTED = "rejected";

  /** This, then a dot and a class such as V, names a count of beats in a long recording. */
  public static final String BEATS = "beats";

  private Map<String, TermResult> terms;
  private Measurements values;
  private final boolean usable;

  /** Of two results on one term, the later counts. */
  public Results(Collection<TermResult> terms, Measurements values, boolean usable) {
    this.terms = new LinkedHashMap<>(2 * terms.size());
    terms.forEach(each -> this.terms.put(each.term().code(), each));
    this.values = values;
    this.usable = usable;
  }

  /** A view of the other that can be made to {@link #forget}. */
  Results(Results other) {
    terms = other.terms;
    values = other.values;
    usable = other.usable;
  }

  /** Lets go of the ECG once the fact is deleted, for Drools may hold on to the fact for long. */
  void forget() {
    terms = Map.of();
    values = Measurements.NONE;
  }

  /** Whether heartbeats could be made out. */
  public boolean isUsable() {
    return usable;
  }

  public boolean isHolter() {
    return values.get(LONG_DURATION).isPresent();
  }

  public boolean has(String code) {
    TermResult result = terms.get(code);
    return result != null && result.status() == Status.PRESENT;
  }

  /** Whether what a term needs was measured. */
  public boolean assessed(String code) {
    TermResult result = terms.get(code);
    return result != null && result.status() != Status.NOT_ASSESSABLE;
  }

  public Map<String, TermResult> terms() {
    return terms;
  }

  public Measurements values() {
    return values;
  }
}
