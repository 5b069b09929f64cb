package org.roughbeat.rules;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roughbeat.facts.Facts;
import org.roughbeat.facts.LeadGroup;
import org.roughbeat.facts.Measure;
import org.roughbeat.facts.MeasureKey;
import org.roughbeat.facts.Term;
import org.roughbeat.recording.Lead;

/** What a line under {@code when} says. {@link Sentences} puts it back into words. */
public sealed interface Condition {

  /** The values it reads. */
  default Stream<MeasureKey> values() {
    return Stream.empty();
  }

  /** The findings and diagnoses it asks about. */
  default Stream<Term> terms() {
    return Stream.empty();
  }

  /**
   * One value within a range. Yes is "at least 1" and no is "below 1".
   *
   * @param lead null for a measure of the whole ECG, and inside {@link InLeads}
   */
  record Limit(Measure measure, @Nullable Lead lead, Range range) implements Condition {
    public String key() {
      return measure.key(lead);
    }

    public Limit in(Lead other) {
      return new Limit(measure, other, range);
    }

    @Override
    public Stream<MeasureKey> values() {
      return Stream.of(new MeasureKey(measure, lead));
    }
  }

  /**
   * Limits that enough leads of a group must meet.
   *
   * @param everyLimit whether a lead must meet all the limits, rather than one
   * @param count how many leads at the least; 0 means that all are measured and none meets them
   */
  record InLeads(
      List<Limit> limits, boolean everyLimit, LeadGroup group, int count, boolean contiguous)
      implements Condition {

    /** What one lead must meet. */
    public Condition in(Lead lead) {
      List<Condition> inLead = limits.stream().<Condition>map(limit -> limit.in(lead)).toList();
      return everyLimit ? new All(inLead) : new Any(inLead);
    }

    @Override
    public Stream<MeasureKey> values() {
      return group.leads().stream().flatMap(lead -> in(lead).values());
    }
  }

  /** A question about another term. */
  record Presence(Term term, Wanted wanted) implements Condition {
    /** "There is X", "there is no X" and "there is no known X". */
    public enum Wanted {
      PRESENT,
      ABSENT,
      NOT_KNOWN,
      /** "There is possible X": it is present or possible. */
      SUSPECTED,
      /** "There is no possible X": it was assessed, and is neither. */
      EXCLUDED
    }

    @Override
    public Stream<Term> terms() {
      return Stream.of(term);
    }
  }

  /** Conditions joined by "and" or by "or". */
  sealed interface Compound extends Condition {
    List<Condition> parts();

    @Override
    default Stream<MeasureKey> values() {
      return parts().stream().flatMap(Condition::values);
    }

    @Override
    default Stream<Term> terms() {
      return parts().stream().flatMap(Condition::terms);
    }
  }

  record All(List<Condition> parts) implements Compound {
    public All {
      parts = List.copyOf(parts);
    }
  }

  record Any(List<Condition> parts) implements Compound {
    public Any {
      parts = List.copyOf(parts);
    }
  }

  /**
   * One number against another. It is unknown if either is.
   *
   * @param relation never {@code BETWEEN}
   */
  record Comparison(Expression left, Range.Relation relation, Expression right)
      implements Condition {
    @Override
    public Stream<MeasureKey> values() {
      return Stream.concat(left.values(), right.values());
    }
  }

  /** Whether a value is there or not, which can always be told. */
  record Known(Expression value, boolean known) implements Condition {
    @Override
    public Stream<MeasureKey> values() {
      return value.values();
    }
  }

  /** The parts that hold have at least so many points together. */
  record Count(List<Part> parts, double atLeast) implements Condition {
    /** Points are multiples of this, so they add up exactly. */
    public static final double SMALLEST_POINTS = 0.25;

    /** In a count the points are positive; a {@link Score} may also take some away. */
    public record Part(Condition condition, double points) {}

    public double total() {
      return parts.stream().mapToDouble(Part::points).sum();
    }

    @Override
    public Stream<MeasureKey> values() {
      return parts.stream().flatMap(part -> part.condition().values());
    }

    @Override
    public Stream<Term> terms() {
      return parts.stream().flatMap(part -> part.condition().terms());
    }
  }

  /** A sentence that holds exactly when a plainer condition does. Drools runs the plainer one. */
  sealed interface Shorthand extends Condition {
    Condition meaning();

    @Override
    default Stream<MeasureKey> values() {
      return meaning().values();
    }

    @Override
    default Stream<Term> terms() {
      return meaning().terms();
    }
  }

  /** Words such as "there is new left bundle branch block", in the language's own spelling. */
  record Phrase(String sentence, Condition meaning) implements Shorthand {}

  /** Holds if the inner condition is known to fail. What is unknown stays unknown. */
  record Not(Condition inner) implements Shorthand {
    @Override
    public Condition meaning() {
      return Conditions.failureOf(inner);
    }
  }

  /** A heading such as "at least 2 of these hold", and the conditions under it. */
  record Listed(String heading, List<Condition> parts, Condition meaning) implements Shorthand {}

  /** A point score within a range. It holds as soon as the unknown items cannot change that. */
  record Score(Measure measure, List<Count.Part> items, Range range, Condition meaning)
      implements Shorthand {
    /** The least and the most that the points can come to. */
    public Range points(Facts facts) {
      double least = 0;
      double most = 0;
      for (Count.Part item : items) {
        Truth truth = Truth.of(item.condition(), facts);
        double sure = truth == Truth.MET ? item.points() : 0;
        double possible = truth == Truth.MISSED ? 0 : item.points();
        least += Math.min(sure, possible);
        most += Math.max(sure, possible);
      }
      return Range.between(least, most);
    }
  }

  /** The conditions of plain DRL, of which only the names they mention are known. */
  record Opaque(List<MeasureKey> namedValues, List<Term> namedTerms) implements Condition {
    @Override
    public Stream<MeasureKey> values() {
      return namedValues.stream();
    }

    @Override
    public Stream<Term> terms() {
      return namedTerms.stream();
    }
  }
}
