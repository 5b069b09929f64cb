package org.roughbeat.training.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.roughbeat.numeric.LogisticFit;
import org.roughbeat.roughset.AttributeCondition.Interval;
import org.roughbeat.roughset.Bits;
import org.roughbeat.roughset.Decimal;
import org.roughbeat.roughset.dominance.Criterion;
import org.roughbeat.roughset.dominance.DominanceRule;
import org.roughbeat.roughset.dominance.DominanceTable;
import org.roughbeat.roughset.dominance.RulePool;
import org.roughbeat.roughset.dominance.RuleSetSearch;

/** Fits the rules of one recipe. The same rows and seed give the same rules. */
public final class SetFitting {
  /** Rules may fire on 12% of normal ECGs; this leaves room for chance among other patients. */
  private static final double MOST_NORMAL_SHARE = 0.09;

  /** The log-likelihood that a rule would have to earn for firing on every normal example. */
  private static final double NORMAL_COST = 3;

  private static final int FEWEST_SUPPORTERS = 6;

  /** Two values of one lead that go together more closely than this are one sign. */
  private static final double MOST_CORRELATION = 0.8;

  private final Recipe recipe;
  private final TrainingTable table;
  private final FitSettings settings;
  private final List<Sign> signs;
  private final List<Criterion> criteria;
  private final List<List<Integer>> groups;
  private final long[] normal;

  /** The signs of which a rule needs at least one. */
  private final long[] leading;

  private final long[] ill;

  private final Map<List<Integer>, Boolean> alike = new HashMap<>();

  private SetFitting(Recipe recipe, TrainingTable table, FitSettings settings) {
    this.settings = settings;
    this.recipe = recipe;
    this.table = table;
    signs = recipe.signs();
    normal = table.normal();
    ill = table.where(TrainingRow::labelled);
    SignScales scales = new SignScales(table);
    criteria = IntStream.range(0, signs.size()).mapToObj(i -> scales.of(i, signs.get(i))).toList();
    Set<Sign> alone =
        recipe.subjects().stream()
            .flatMap(List::stream)
            .filter(topic -> !topic.accompanies())
            .flatMap(topic -> topic.signs().stream())
            .filter(sign -> !(sign instanceof Sign.Proviso))
            .collect(Collectors.toSet());
    leading = Bits.where(signs.size(), index -> alone.contains(signs.get(index)));
    groups =
        recipe.subjects().stream()
            .map(
                subject ->
                    subject.stream()
                        .flatMap(topic -> topic.signs().stream())
                        .map(signs::indexOf)
                        .distinct()
                        .toList())
            .toList();
  }

  /** The table holds the rows on which votes decide. Its labels say which have the disease. */
  public static SetFit fit(Recipe recipe, TrainingTable table, FitSettings settings, long seed) {
    return new SetFitting(recipe, table, settings).fit(seed);
  }

  private SetFit fit(long seed) {
    double[] rowWeights = table.each(TrainingRow::weight);
    DominanceTable dominance =
        new DominanceTable(criteria, table.where(TrainingRow::labelled), table.size());
    List<DominanceRule> pool =
        RulePool.of(dominance, groups, rowWeights, recipe.conditions(), seed);
    double[] targets = targets(rowWeights, seed);
    SetFit fit = choose(dominance, pool, start(targets, rowWeights, Strengths.RIDGE));
    // Where the expert votes explain every label, rules are still wanted, as a second opinion.
    return fit.rules().isEmpty()
        ? choose(dominance, pool, start(targets, rowWeights, Strengths.HOLDING_RIDGE))
        : fit;
  }

  private LogisticFit start(double[] targets, double[] rowWeights, double strengthRidge) {
    LogisticFit fit = new LogisticFit(targets, rowWeights);
    Strengths.addTo(fit, table, Strengths.leastStep(recipe.term()), strengthRidge);
    return fit;
  }

  private SetFit choose(DominanceTable dominance, List<DominanceRule> pool, LogisticFit fit) {
    RuleSetSearch.Limits limits =
        new RuleSetSearch.Limits(
            recipe.rules(),
            recipe.conditions(),
            FEWEST_SUPPORTERS,
            settings.ridge(),
            settings.conditionCost(),
            settings.mostOverlap(),
            settings.shortlist());
    List<SignRule> chosen =
        new RuleSetSearch(dominance, limits, this::cost, fit)
            .choose(pool).stream()
                .map(this::inSigns)
                .sorted(Comparator.comparingDouble(rule -> -rule.weight()))
                .toList();
    return new SetFit(Decimal.round(fit.weight(0), 2), Strengths.of(fit), chosen);
  }

  private double[] targets(double[] rowWeights, long seed) {
    double[] targets = table.each(row -> row.labelled() ? 1 : 0);
    List<double[]> columns = signs.stream().map(table::column).toList();
    double[] opinions = Teacher.opinions(columns, targets, rowWeights, settings.trees(), seed);
    Arrays.setAll(
        targets,
        row ->
            settings.teacherShare() * opinions[row] + (1 - settings.teacherShare()) * targets[row]);
    return targets;
  }

  private double cost(DominanceRule rule, long[] cover) {
    double share = (double) Bits.countBoth(cover, normal) / Math.max(1, Bits.count(normal));
    boolean hasSign = rule.levels().keySet().stream().anyMatch(i -> Bits.has(leading, i));
    return share <= MOST_NORMAL_SHARE && hasSign && !repeatsASign(rule)
        ? NORMAL_COST * share + settings.firingCost() * Bits.countBoth(cover, ill)
        : Double.POSITIVE_INFINITY;
  }

  /** Whether two conditions say the same of one lead, as a tall R and a large R area do. */
  private boolean repeatsASign(DominanceRule rule) {
    for (int first : rule.levels().keySet()) {
      for (int second : rule.levels().tailMap(first + 1).keySet()) {
        if (alike.computeIfAbsent(
            List.of(first, second), pair -> areAlike(signs.get(first), signs.get(second)))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean areAlike(Sign first, Sign second) {
    if (first.place().isEmpty() || !first.place().equals(second.place())) {
      return false;
    }
    double[] one = table.column(first);
    double[] other = table.column(second);
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, one.length)
        .filter(row -> !Double.isNaN(one[row] + other[row]))
        .forEach(row -> line.addData(one[row], other[row]));
    return Math.abs(line.getR()) > MOST_CORRELATION;
  }

  private SignRule inSigns(RuleSetSearch.Weighted weighted) {
    DominanceRule rule = weighted.rule();
    List<SignRule.Cut> cuts =
        rule.conditions(criteria).stream()
            .map(Interval.class::cast)
            .map(
                c ->
                    new SignRule.Cut(
                        signs.get(c.attribute()), c.hasLowerCut() ? c.atLeast() : c.below()))
            .sorted(Comparator.comparing(cut -> cut.sign() instanceof Sign.Proviso))
            .toList();
    int subject =
        IntStream.range(0, groups.size())
            .filter(group -> groups.get(group).containsAll(rule.reduct()))
            .findFirst()
            .orElseThrow();
    return new SignRule(
        cuts,
        Decimal.round(weighted.weight(), 2),
        recipe.subjects().get(subject).stream().map(Topic::name).collect(Collectors.joining("+")),
        rule.reduct().stream().map(index -> signs.get(index).key()).distinct().toList());
  }
}
