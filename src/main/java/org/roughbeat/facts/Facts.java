package org.roughbeat.facts;

import java.util.HashMap;
import java.util.Map;
import org.roughbeat.recording.Measurements;
import org.roughbeat.recording.Patient;

/** What is known while one ECG, window or beat is judged: its values, and what is settled. */
public final class Facts {
  private final Measurements measurements;
  private final Map<String, Status> given = new HashMap<>();
  private final Map<String, Tally> settled;

  public Facts(Measurements measurements) {
    this(measurements, 0);
  }

  /** With room for this many terms. */
  public Facts(Measurements measurements, int terms) {
    this.measurements = measurements;
    this.settled = new HashMap<>(2 * terms);
  }

  /** The measurements with the patient's age and sex among them, where those are known. */
  public static Measurements of(Patient patient, Measurements measurements) {
    Measurements.Builder all = Measurements.builder();
    if (patient.ageYears() != null) {
      all.put(Vocabulary.AGE, patient.ageYears());
    }
    if (patient.sex() != null) {
      all.put(Vocabulary.MALE, patient.sex() == Patient.Sex.MALE ? 1 : 0);
    }
    return all.putAll(measurements).build();
  }

  public Measurements measurements() {
    return measurements;
  }

  public void settle(String code, Status status) {
    given.put(code, status);
  }

  /** Notes a tally that has been settled. */
  public void settle(Tally tally) {
    settled.put(tally.getCode(), tally);
  }

  /** The votes on a term that the rules have settled. */
  public Tally tally(String code) {
    Tally tally = settled.get(code);
    if (tally == null) {
      throw new IllegalStateException("a rule asks about \"" + code + "\" before it is settled");
    }
    return tally;
  }

  /** A term that was given just a status is probable if it is present. */
  public Certainty certainty(String code) {
    Status status = given.get(code);
    if (status == null) {
      return tally(code).certainty();
    }
    return status == Status.PRESENT ? Certainty.PROBABLE : Certainty.NONE;
  }

  /** The status of a term that is settled. Asking earlier is an error, never a guess. */
  public Status status(String code) {
    Status status = given.isEmpty() ? null : given.get(code);
    return status == null ? tally(code).status() : status;
  }
}
