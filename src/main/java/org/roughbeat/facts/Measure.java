package org.roughbeat.facts;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.roughbeat.recording.Lead;
import org.roughbeat.recording.Measurements;

/**
 * A measurement as the vocabulary declares it.
 *
 * @param synonyms other words that sentences may use for it
 * @param perLead whether each lead has its own value
 * @param ofBeat whether it describes one beat rather than a recording or a stretch of one
 * @param min the least plausible value
 * @param step the smallest difference a person can measure; learned cuts are multiples of it
 * @param explainedBy measures that a trace shows beside it, such as the inner values of a model
 * @param codes its code in each system that has one, such as {@code loinc} and {@code mdc}
 */
public record Measure(
    String id,
    String words,
    List<String> synonyms,
    boolean perLead,
    boolean ofBeat,
    Unit unit,
    double min,
    double max,
    double step,
    String definition,
    SortedMap<String, String> codes,
    List<Measure> explainedBy) {

  public Measure {
    // The front end's keys are literals, and equal strings are found faster if they are one.
    id = id.intern();
  }

  /** A measure that no table declares, such as one that a sentence works out. */
  public static Measure unlisted(
      String id, String words, boolean perLead, Unit unit, double min, double max, double step) {
    SortedMap<String, String> none = Collections.emptySortedMap();
    return new Measure(
        id, words, List.of(), perLead, false, unit, min, max, step, "", none, List.of());
  }

  /** The key of its value among {@link Measurements}. */
  public String key(@Nullable Lead lead) {
    return lead == null ? id : Measurements.key(id, lead);
  }

  /** "Q depth in aVF", or just the words if there is no lead. */
  public String wordsIn(@Nullable Lead lead) {
    return lead == null ? words : words + " in " + lead.label();
  }
}
