package org.roughbeat.rules.statements;

import java.util.List;
import java.util.Set;
import org.roughbeat.facts.Term;

/**
 * A statement that may be printed: the fact that statement rules match. Stored DRL calls these
 * methods by name, so none of them may change.
 */
public final class Candidate {
  private TermResult result;
  private final WordingRow row;
  private final Set<String> covered;
  private String certainty;

  Candidate(TermResult result, WordingRow row, Set<String> covered) {
    this.result = result;
    this.row = row;
    this.covered = covered;
    this.certainty = result.certainty();
  }

  public String getCode() {
    return result.term().code();
  }

  /** Its subject, such as "rhythm". */
  public String getKind() {
    return row.kind();
  }

  /** "urgent", "abnormal", "class", "minor", "sign", "normal", "note" or "silent". */
  public String getLevel() {
    return row.level();
  }

  /** "definite", "probable", "possible", or "none" for a member of a class that was found. */
  public String getCertainty() {
    return certainty;
  }

  public void setCertainty(String certainty) {
    if (!List.of(Statement.DEFINITE, Statement.PROBABLE, Statement.POSSIBLE).contains(certainty)) {
      throw new IllegalStateException("\"" + certainty + "\" is no certainty");
    }
    this.certainty = certainty;
  }

  /** Whether it is definite or probable. */
  public boolean isFirm() {
    return certainty.equals(Statement.DEFINITE) || certainty.equals(Statement.PROBABLE);
  }

  /** Whether the vocabulary calls its diagnosis urgent, whatever the table prints. */
  public boolean isDangerous() {
    return result.term().kind() == Term.Kind.URGENT;
  }

  /** Its score over its threshold. */
  public double getNearness() {
    return result.nearness();
  }

  /** Its place in the wording table. */
  public int getRank() {
    return row.rank();
  }

  /** The codes of its classes, of all that its row replaces, and of what those cover in turn. */
  public Set<String> getCovered() {
    return covered;
  }

  /** Of two that are equally firm and cover each other, the one with the earlier row is printed. */
  public boolean prevailsOver(Candidate other) {
    boolean urgent = getLevel().equals("urgent");
    boolean first =
        urgent == other.getLevel().equals("urgent") ? getRank() < other.getRank() : urgent;
    return covered.contains(other.getCode()) && isFirm() == other.isFirm() && first;
  }

  /** Lets go of the rules that fired, and with them of the ECG, once the fact is deleted. */
  void forget() {
    result =
        new TermResult(
            result.term(), result.status(), result.certainty(), result.nearness(), List::of);
  }

  TermResult result() {
    return result;
  }

  WordingRow row() {
    return row;
  }
}
