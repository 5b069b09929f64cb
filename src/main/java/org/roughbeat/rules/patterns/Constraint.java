package org.roughbeat.rules.patterns;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roughbeat.facts.Assessment;
import org.roughbeat.facts.Decimals;
import org.roughbeat.facts.Measure;
import org.roughbeat.facts.MeasuredFact;
import org.roughbeat.facts.Settled;
import org.roughbeat.facts.Unit;
import org.roughbeat.recording.Measurements;
import org.roughbeat.rules.Condition;
import org.roughbeat.rules.Expression;
import org.roughbeat.rules.Range;

/** What a fact must meet inside a pattern: its DRL, and the test that this DRL stands for. */
sealed interface Constraint {
  String drl();

  /** Its DRL as a function's argument, where Drools does not guard operators against null. */
  default String asArgument() {
    return drl();
  }

  /**
   * @param settled the fact that an earlier pattern bound, if {@link #needsSettled} and this is not
   *     itself a constraint on that fact
   */
  boolean holds(Object fact, @Nullable Settled settled);

  default boolean needsSettled() {
    return false;
  }

  /** As {@link #holds}, but calls the commonest kinds directly, which is much faster. */
  static boolean test(Constraint constraint, Object fact, @Nullable Settled settled) {
    if (constraint instanceof Within within) {
      return within.holds(fact, settled);
    }
    if (constraint instanceof Joined joined) {
      return joined.holds(fact, settled);
    }
    return constraint instanceof Asked asked
        ? asked.holds(fact, settled)
        : constraint.holds(fact, settled);
  }

  private static Measurements valuesOf(Object fact) {
    return fact instanceof MeasuredFact measured
        ? measured.measurements()
        : ((Assessment) fact).measurements();
  }

  private static String quoted(Collection<String> words) {
    return words.stream().collect(Collectors.joining("\", \"", "\"", "\""));
  }

  private static String operator(Range.Relation relation) {
    return switch (relation) {
      case AT_LEAST, BETWEEN -> " >= ";
      case ABOVE -> " > ";
      case AT_MOST -> " <= ";
      case BELOW -> " < ";
    };
  }

  /** A lead's name or a term's code is one of these. Drools finds a single one by its hash. */
  record Named(String property, Set<String> names) implements Constraint {
    static String nameOf(Object fact) {
      return fact instanceof Assessment term
          ? term.getCode()
          : Objects.requireNonNull(((MeasuredFact) fact).leadShown()).label();
    }

    @Override
    public String drl() {
      return property
          + (names.size() == 1 ? " == " + quoted(names) : " in (" + quoted(names) + ")");
    }

    @Override
    public boolean holds(Object fact, @Nullable Settled settled) {
      return names.contains(nameOf(fact));
    }
  }

  /** An assessment's {@code present} or {@code absent}. */
  record HasStatus(String property, boolean wanted) implements Constraint {
    @Override
    public String drl() {
      return property + " == " + wanted;
    }

    @Override
    public boolean holds(Object fact, @Nullable Settled settled) {
      Assessment term = (Assessment) fact;
      return (property.equals("present") ? term.isPresent() : term.isAbsent()) == wanted;
    }
  }

  /**
   * A value within a range.
   *
   * @param path what leads from the fact to the one that has the value, such as {@code lead("V1").}
   * @param key the value's key; null for that of whichever lead the fact shows
   */
  record Within(
      String path,
      Measure measure,
      @Nullable String key,
      Range range,
      double lowest,
      double highest)
      implements Constraint {
    Within(String path, Measure measure, @Nullable String key, Range range) {
      this(path, measure, key, range, range.lowest(), range.highest());
    }

    @Override
    public String drl() {
      if (measure.unit() == Unit.YES_NO) {
        boolean plain = FactType.isProperty(measure.id()) && range.contains(0) != range.contains(1);
        return plain ? path + measure.id() + " == " + range.contains(1) : asArgument();
      }
      String value = Operands.read(path, measure);
      String test = value + operator(range.relation()) + Operands.number(range.value());
      return range.relation() == Range.Relation.BETWEEN
          ? test + " && " + value + " <= " + Operands.number(range.upper())
          : test;
    }

    @Override
    public String asArgument() {
      String upper =
          range.relation() == Range.Relation.BETWEEN ? ", " + Operands.number(range.upper()) : "";
      return "Compare.%s(%s, %s%s)"
          .formatted(
              range.relation().method(),
              Operands.read(path, measure),
              Operands.number(range.value()),
              upper);
    }

    @Override
    public boolean holds(Object fact, @Nullable Settled settled) {
      double value =
          valuesOf(fact).orNaN(key != null ? key : measure.key(((MeasuredFact) fact).leadShown()));
      return value >= lowest && value <= highest;
    }
  }

  /** One number against another. */
  record Compared(Expression left, Range.Relation relation, Expression right)
      implements Constraint {
    @Override
    public String drl() {
      boolean bare = left instanceof Expression.Value && Operands.isBare(right);
      return bare ? Operands.of(left) + operator(relation) + Operands.of(right) : asArgument();
    }

    @Override
    public String asArgument() {
      return "Compare.%s(%s, %s)"
          .formatted(relation.method(), Operands.of(left), Operands.of(right));
    }

    @Override
    public boolean holds(Object fact, @Nullable Settled settled) {
      double value = left.valueIn(valuesOf(fact));
      double limit = right.valueIn(valuesOf(fact));
      return switch (relation) {
        case AT_LEAST, BETWEEN -> value >= limit;
        case ABOVE -> value > limit;
        case AT_MOST -> value <= limit;
        case BELOW -> value < limit;
      };
    }
  }

  /** Whether a number is known. */
  record Measured(Expression value, boolean known) implements Constraint {
    @Override
    public String drl() {
      return value instanceof Expression.Value
          ? Operands.of(value) + (known ? " != null" : " == null")
          : asArgument();
    }

    @Override
    public String asArgument() {
      return (known ? "Arithmetic.isKnown(" : "Compare.isUnknown(") + Operands.of(value) + ")";
    }

    @Override
    public boolean holds(Object fact, @Nullable Settled settled) {
      return Double.isNaN(value.valueIn(valuesOf(fact))) != known;
    }
  }

  /** All of the parts hold, or any. */
  record Joined(boolean all, List<Constraint> parts) implements Constraint {
    public Joined {
      parts = List.copyOf(parts);
    }

    @Override
    public String drl() {
      if (parts.isEmpty()) {
        return asArgument();
      }
      return parts.stream()
          .map(Constraint::drl)
          .map(drl -> drl.contains(all ? " || " : " && ") ? "(" + drl + ")" : drl)
          .collect(Collectors.joining(all ? " && " : " || "));
    }

    @Override
    public String asArgument() {
      return parts.stream()
          .map(Constraint::asArgument)
          .collect(Collectors.joining(", ", all ? "Compare.all(" : "Compare.any(", ")"));
    }

    @Override
    public boolean holds(Object fact, @Nullable Settled settled) {
      for (int i = 0; i < parts.size(); i++) {
        if (test(parts.get(i), fact, settled) != all) {
          return !all;
        }
      }
      return all;
    }

    @Override
    public boolean needsSettled() {
      return parts.stream().anyMatch(Constraint::needsSettled);
    }
  }

  /** The parts that hold have enough points together. */
  record Counted(List<Constraint> parts, double[] points, double atLeast) implements Constraint {
    @Override
    public String drl() {
      return total() + " >= " + Operands.number(atLeast);
    }

    @Override
    public String asArgument() {
      return "Compare.atLeast(" + total() + ", " + Operands.number(atLeast) + ")";
    }

    private String total() {
      boolean ones =
          atLeast == Math.rint(atLeast)
              && IntStream.range(0, points.length).allMatch(i -> points[i] == 1);
      return IntStream.range(0, points.length)
          .mapToObj(
              i ->
                  ones
                      ? parts.get(i).asArgument()
                      : "Compare.points(%s, %s)"
                          .formatted(Decimals.plain(points[i]), parts.get(i).asArgument()))
          .collect(Collectors.joining(", ", ones ? "Compare.count(" : "Compare.sum(", ")"));
    }

    @Override
    public boolean holds(Object fact, @Nullable Settled settled) {
      double total = 0;
      for (int i = 0; i < points.length && total < atLeast; i++) {
        total += test(parts.get(i), fact, settled) ? points[i] : 0;
      }
      return total >= atLeast;
    }

    @Override
    public boolean needsSettled() {
      return parts.stream().anyMatch(Constraint::needsSettled);
    }
  }

  /** A question about a term, inside an expression. */
  record Asked(String code, Condition.Presence.Wanted wanted) implements Constraint {
    @Override
    public String drl() {
      return FactPattern.SETTLED + "." + DrlWriter.method(wanted) + "(\"" + code + "\")";
    }

    @Override
    public boolean holds(Object fact, @Nullable Settled settled) {
      Settled terms = settled == null ? (Settled) fact : settled;
      return switch (wanted) {
        case PRESENT -> terms.present(code);
        case ABSENT -> terms.absent(code);
        case NOT_KNOWN -> terms.notKnown(code);
        case SUSPECTED -> terms.suspected(code);
        case EXCLUDED -> terms.excluded(code);
      };
    }

    @Override
    public boolean needsSettled() {
      return true;
    }
  }

  /** Picks the one {@code Settled} fact that has all these terms. */
  record Completes(String[] codes) implements Constraint {
    @Override
    public String drl() {
      return "completes(" + quoted(List.of(codes)) + ")";
    }

    @Override
    public boolean holds(Object fact, @Nullable Settled settled) {
      return ((Settled) fact).completes(codes);
    }
  }

  /** Picks the {@code Settled} fact of one stage. Drools finds it by its hash. */
  record EndsStage(int stage) implements Constraint {
    @Override
    public String drl() {
      return "stage == " + stage;
    }

    @Override
    public boolean holds(Object fact, @Nullable Settled settled) {
      return ((Settled) fact).getStage() == stage;
    }
  }
}
