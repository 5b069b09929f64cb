package org.roughbeat.training.fit;

/**
 * How hard a set is fitted to its examples.
 *
 * @param ridge draws the weights towards 0
 * @param conditionCost the log-likelihood that each condition must earn
 * @param mostOverlap two rules that share more than this of what either covers say one thing twice
 * @param shortlist how many rules are tried for each place
 * @param trees the size of the teacher's forest
 * @param teacherShare how much the teacher's opinion of an example counts beside its label
 * @param firingCost the log-likelihood that a rule must earn for each labelled example that it
 *     fires on, so that a diagnosis rests on few
 */
public record FitSettings(
    double ridge,
    double conditionCost,
    double mostOverlap,
    int shortlist,
    int trees,
    double teacherShare,
    double firingCost) {
  /** For a few thousand ECGs whose labels come from clinical practice. */
  public static final FitSettings DIAGNOSES = new FitSettings(2.5, 0.25, 0.5, 8, 200, 0.8, 0.008);

  /** For the beats or beat times of few patients, whose rules must not lean on any one of them. */
  public static final FitSettings BEATS = new FitSettings(10, 0.15, 0.85, 16, 40, 0.75, 0);

  /** For strips and windows. A reader sees these rules in a report, so they may overlap less. */
  public static final FitSettings WINDOWS = new FitSettings(5, 0.15, 0.75, 12, 40, 0.5, 0);

  /** The teacher counts as much as the label, and firing costs nothing. */
  public FitSettings(
      double ridge, double conditionCost, double mostOverlap, int shortlist, int trees) {
    this(ridge, conditionCost, mostOverlap, shortlist, trees, 0.5, 0);
  }
}
