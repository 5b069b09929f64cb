package org.roughbeat.rules.patterns;

import java.util.ArrayList;
import java.util.List;
import org.drools.model.DSL;
import org.drools.model.Drools;
import org.drools.model.Index;
import org.drools.model.PatternDSL;
import org.drools.model.PatternDSL.PatternDef;
import org.drools.model.Rule;
import org.drools.model.RuleItemBuilder;
import org.drools.model.Variable;
import org.drools.model.functions.Block1;
import org.drools.model.functions.Function1;
import org.drools.model.functions.HashedExpression;
import org.drools.model.functions.Predicate1;
import org.drools.model.functions.Predicate2;
import org.jspecify.annotations.Nullable;
import org.roughbeat.facts.Settled;
import org.roughbeat.facts.Vote;
import org.roughbeat.rules.Action;

/**
 * Builds rules of Drools' executable model from patterns. That model is what Drools' compiler makes
 * of DRL; building it directly takes no Java compiler, and is some hundred times as fast.
 */
public final class ExecutableRules {
  /** The package of every rule built here. A rule's name is its id. */
  public static final String PACKAGE = "org.roughbeat.sentences";

  /** Drools groups hashed constraints by this number. Compiled DRL counts its own from 0. */
  private static final int NAME_INDEX = 1_000_000;

  private ExecutableRules() {}

  public static Rule of(
      String id, RulePatterns when, List<Action> then, String agendaGroup, FactClasses classes) {
    List<RuleItemBuilder<?>> items = new ArrayList<>();
    Variable<Object> settled = null;
    for (FactPattern pattern : when.patterns()) {
      Variable<Object> fact = variable(classes.classOf(pattern.type()), "$fact" + items.size());
      PatternDef<Object> built = PatternDSL.pattern(fact);
      for (Constraint constraint : nodesOf(pattern.constraints())) {
        add(constraint, built, settled);
      }
      settled = pattern.type() == FactType.SETTLED ? fact : settled;
      items.add(
          switch (pattern.quantifier()) {
            case EACH -> built;
            case EXISTS -> DSL.exists(built);
            case NOT -> DSL.not(built);
          });
    }
    items.add(DSL.execute(new Insertion(then.stream().map(Votes::of).toList())));
    return PatternDSL.rule(PACKAGE, id)
        .attribute(Rule.Attribute.AGENDA_GROUP, agendaGroup)
        .build(items.toArray(RuleItemBuilder<?>[]::new));
  }

  /**
   * Each constraint costs Drools a node. The first is often shared with other rules, and a name or
   * a join with {@code Settled} needs its own; the others go into one.
   */
  private static List<Constraint> nodesOf(List<Constraint> constraints) {
    List<Constraint> nodes = new ArrayList<>();
    List<Constraint> together = new ArrayList<>();
    for (Constraint constraint : constraints) {
      boolean alone =
          nodes.isEmpty() || constraint.needsSettled() || constraint instanceof Constraint.Named;
      (alone ? nodes : together).add(constraint);
    }
    if (!together.isEmpty()) {
      nodes.add(together.size() == 1 ? together.get(0) : new Constraint.Joined(true, together));
    }
    return nodes;
  }

  @SuppressWarnings("unchecked") // Drools checks the class before any constraint sees a fact.
  private static Variable<Object> variable(Class<?> type, String name) {
    return DSL.declarationOf((Class<Object>) type, name);
  }

  /** Drools shares the nodes of constraints that have the same id, which is their DRL. */
  private static void add(
      Constraint constraint, PatternDef<Object> pattern, @Nullable Variable<Object> settled) {
    Test test = new Test(constraint, constraint.drl());
    if (settled != null && constraint.needsSettled()) {
      pattern.expr(test.drl, settled, new JoinTest(constraint, test.drl));
    } else if (constraint instanceof Constraint.Named named && named.names().size() == 1) {
      String name = named.names().iterator().next();
      pattern.expr(
          test.drl,
          test,
          PatternDSL.alphaIndexedBy(
              String.class, Index.ConstraintType.EQUAL, NAME_INDEX, NameOf.FACT, name));
    } else if (constraint instanceof Constraint.EndsStage ends) {
      pattern.expr(
          test.drl,
          test,
          PatternDSL.alphaIndexedBy(
              Integer.class, Index.ConstraintType.EQUAL, NAME_INDEX, StageOf.FACT, ends.stage()));
    } else {
      pattern.expr(test.drl, test);
    }
  }

  private record Test(Constraint constraint, String drl)
      implements Predicate1<Object>, HashedExpression {
    @Override
    public boolean test(Object fact) {
      return Constraint.test(constraint, fact, null);
    }

    @Override
    public String getExpressionHash() {
      return drl;
    }
  }

  private record JoinTest(Constraint constraint, String drl)
      implements Predicate2<Object, Object>, HashedExpression {
    @Override
    public boolean test(Object fact, Object settled) {
      return Constraint.test(constraint, fact, (Settled) settled);
    }

    @Override
    public String getExpressionHash() {
      return drl;
    }
  }

  private enum NameOf implements Function1<Object, String>, HashedExpression {
    FACT;

    @Override
    public String apply(Object fact) {
      return Constraint.Named.nameOf(fact);
    }

    @Override
    public String getExpressionHash() {
      return "name or code";
    }
  }

  private enum StageOf implements Function1<Object, Integer>, HashedExpression {
    FACT;

    @Override
    public Integer apply(Object fact) {
      return ((Settled) fact).getStage();
    }

    @Override
    public String getExpressionHash() {
      return "stage";
    }
  }

  private record Insertion(List<Vote> votes) implements Block1<Drools>, HashedExpression {
    @Override
    public void execute(Drools drools) {
      for (int i = 0; i < votes.size(); i++) {
        drools.insert(votes.get(i));
      }
    }

    @Override
    public String getExpressionHash() {
      return votes.toString();
    }
  }
}
