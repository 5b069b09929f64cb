package org.roughbeat.paper.layout;

import java.util.ArrayList;
import java.util.List;
import org.roughbeat.paper.PaperScale;
import org.roughbeat.paper.page.PageMath;
import org.roughbeat.paper.text.PrintedScale;
import org.roughbeat.recording.SourceDoubt;

/**
 * The speed of a page that the user has not given: what it states, else what the printed rate or
 * the pulse shows, else the standard. It is in doubt only if the beats would also fit another.
 */
record PaperSpeed(double mmPerS, PaperScale.Source source, List<PageWarning> warnings) {
  private static final double STANDARD = PaperScale.STANDARD_SPEED_MM_PER_S;

  /** A 200 ms pulse at 50 mm/s. At 25 mm/s makers draw pulses from 1.5 to 5 mm wide. */
  private static final double FAST_PULSE_MM = 10;

  /** A device may take its rate from other beats than those that it prints. */
  private static final double RATE_TOLERANCE = 0.15;

  /** In milliseconds, as {@link TracedBeats.Pace} measures it: no heart has a QRS outside these. */
  private static final double NARROWEST_QRS_MS = 25;

  private static final double WIDEST_QRS_MS = 260;

  /** A QRS that is narrower at the standard speed would be too narrow at twice that. */
  private static final double WIDE_QRS_MS = 105;

  /** A rate that is faster at the standard speed would be too fast at twice that. */
  private static final double FASTEST_HALVED_BPM = 110;

  private static final String GIVE = " If it is not, give --speed.";

  /** An ordinary rate halves to less than this, and then a lesser width is suspect. */
  private static final double SLOW_BPM = 55;

  private static final double WIDE_IF_SLOW_MS = 80;

  // Ten seconds are 250 mm long at the standard speed.
  private static final double SHORTEST_BLOCK_MM = 170;
  private static final double LONGEST_BLOCK_MM = 300;

  /** A page is not suspected of half the speed if its rate would then be less than this. */
  private static final double SLOWEST_BPM = 35;

  /**
   * Settles the speed.
   *
   * @param printedBpm the device's rate, or NaN
   * @param pulseMm the width of the calibration pulses, or NaN
   * @param blockMm the length of a row of four columns or more, which devices fill with ten
   *     seconds; NaN on any other page
   */
  static PaperSpeed of(
      PrintedScale printed,
      double printedBpm,
      double pulseMm,
      TracedBeats.Pace pace,
      double blockMm) {
    boolean fastPulse = Math.abs(pulseMm - FAST_PULSE_MM) < 1;
    if (printed.speeds().size() == 1) {
      return stated(printed.speeds().get(0), printedBpm, pace);
    }
    if (agree(pace.rateBpm(STANDARD), printedBpm) && !fastPulse) {
      return new PaperSpeed(STANDARD, PaperScale.Source.PRINTED_RATE, List.of());
    }
    boolean slow = pace.rateBpm(STANDARD) < SLOW_BPM;
    boolean mayBeFast =
        !(pace.qrsMs(STANDARD) < (slow ? WIDE_IF_SLOW_MS : WIDE_QRS_MS))
            && !(pace.rateBpm(STANDARD) > FASTEST_HALVED_BPM);
    if (agree(pace.rateBpm(2 * STANDARD), printedBpm) && (mayBeFast || fastPulse)) {
      return new PaperSpeed(
          2 * STANDARD,
          PaperScale.Source.PRINTED_RATE,
          List.of(
              PageWarning.note(
                  "The printed rate fits a paper speed of 50 mm/s, so that was taken." + GIVE)));
    }
    if (fastPulse) {
      return new PaperSpeed(
          2 * STANDARD,
          PaperScale.Source.PULSE,
          List.of(
              new PageWarning(
                  "The calibration pulse is 10 mm wide, so the paper speed was taken as 50 mm/s."
                      + GIVE,
                  mayBeFast ? null : SourceDoubt.Kind.SPEED)));
    }
    boolean usualBlock = blockMm >= SHORTEST_BLOCK_MM && blockMm < LONGEST_BLOCK_MM;
    // A device that prints its gain prints its speed too.
    boolean unread = printed.unreadSpeed() || !printed.gains().isEmpty();
    boolean signOfSlow = blockMm < SHORTEST_BLOCK_MM || (!usualBlock && unread);
    boolean mayBeSlow =
        (signOfSlow && pace.rateBpm(STANDARD / 2) > SLOWEST_BPM)
            || (pace.rateBpm(STANDARD) > FASTEST_HALVED_BPM
                && pace.qrsMs(STANDARD) < 1.6 * NARROWEST_QRS_MS);
    boolean conflicting =
        !printed.speeds().isEmpty() || agree(pace.rateBpm(STANDARD / 2), printedBpm);
    boolean settled = usualBlock && !conflicting && !printed.unreadSpeed();
    if (!conflicting && !mayBeSlow && (!mayBeFast || (settled && !slow))) {
      return new PaperSpeed(STANDARD, PaperScale.Source.ASSUMED, List.of());
    }
    String text =
        "The paper speed was assumed to be 25 mm/s, but the beats would also fit "
            + (mayBeFast ? "50" : "12.5")
            + " mm/s."
            + GIVE;
    return new PaperSpeed(
        STANDARD,
        PaperScale.Source.ASSUMED,
        List.of(new PageWarning(text, settled ? null : SourceDoubt.Kind.SPEED)));
  }

  private static PaperSpeed stated(double speed, double printedBpm, TracedBeats.Pace pace) {
    List<PageWarning> warnings = new ArrayList<>();
    if (speed != STANDARD
        && (pace.qrsMs(speed) < NARROWEST_QRS_MS || pace.qrsMs(speed) > WIDEST_QRS_MS)) {
      warnings.add(
          new PageWarning(
              "The paper speed was read as "
                  + PageMath.text(speed)
                  + " mm/s, which the beats do not fit."
                  + GIVE,
              SourceDoubt.Kind.SPEED));
    } else if (Math.abs(pace.rateBpm(speed) / printedBpm - 1) > 2 * RATE_TOLERANCE) {
      warnings.add(
          PageWarning.note(
              "The device printed a rate of "
                  + PageMath.text(printedBpm)
                  + " bpm, but the trace shows about "
                  + Math.round(pace.rateBpm(speed))
                  + ". Check the overlay and --speed."));
    }
    return new PaperSpeed(speed, PaperScale.Source.PRINTED, warnings);
  }

  private static boolean agree(double tracedBpm, double printedBpm) {
    return Math.abs(tracedBpm / printedBpm - 1) < RATE_TOLERANCE;
  }
}
