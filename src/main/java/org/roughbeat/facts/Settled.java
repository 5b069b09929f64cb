package org.roughbeat.facts;

import java.util.Map;
import org.roughbeat.recording.Measurements;

/**
 * The terms that are settled when a stage ends; there is one such fact for each stage. It serves
 * conditions that weigh terms and measurements in one expression.
 *
 * <p>Stored DRL calls these methods by name, so none of them may change.
 */
public final class Settled {
  private static final Facts FORGOTTEN = new Facts(Measurements.NONE);

  private Facts facts;
  private final Map<String, Integer> stageByCode;
  private final int stage;

  public Settled(Facts facts, Map<String, Integer> stageByCode, int stage) {
    this.facts = facts;
    this.stageByCode = stageByCode;
    this.stage = stage;
  }

  /** Counted from 0. It changes with the rules, so DRL asks {@link #completes} instead. */
  public int getStage() {
    return stage;
  }

  /** Whether this is the stage that settled the last of these terms. So just one fact matches. */
  public boolean completes(String... codes) {
    boolean lastIsHere = false;
    for (String code : codes) {
      int settledIn = stageByCode.getOrDefault(code, Integer.MAX_VALUE);
      if (settledIn > stage) {
        return false;
      }
      lastIsHere |= settledIn == stage;
    }
    return lastIsHere;
  }

  public boolean present(String code) {
    return facts.status(code) == Status.PRESENT;
  }

  /** Whether the term was assessed and found absent. */
  public boolean absent(String code) {
    return facts.status(code) == Status.ABSENT;
  }

  /** Whether the term is absent or could not be assessed. */
  public boolean notKnown(String code) {
    return !present(code);
  }

  /** Whether the term was assessed, and is neither present nor possible. */
  public boolean excluded(String code) {
    return absent(code) && !suspected(code);
  }

  /** Whether the term is present or possible. */
  public boolean suspected(String code) {
    return facts.certainty(code) != Certainty.NONE;
  }

  /** Lets go of the ECG once the fact is deleted, for Drools may hold on to the fact for long. */
  public void forget() {
    facts = FORGOTTEN;
  }
}
