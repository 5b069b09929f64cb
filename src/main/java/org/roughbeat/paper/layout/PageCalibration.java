package org.roughbeat.paper.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.roughbeat.numeric.Quantiles;
import org.roughbeat.paper.PaperScale;
import org.roughbeat.paper.PaperSettings;
import org.roughbeat.paper.page.PageMath;
import org.roughbeat.paper.text.DeviceValues;
import org.roughbeat.paper.text.PrintedScale;
import org.roughbeat.paper.trace.RowTrace;
import org.roughbeat.recording.SourceDoubt;

/**
 * Settles speed and gain: the user's word first, then the page's print, the pulse, the standard.
 */
final class PageCalibration {
  private static final double STANDARD = PaperScale.STANDARD_GAIN_MM_PER_MV;
  private static final String GIVE = " If it is not, give --paper-gain.";

  private final Map<Integer, PrintedPulse> pulses;
  private final List<PageWarning> warnings = new ArrayList<>();
  private final PaperScale scale;
  private final double chestGain;

  /** Whether the print gives each lead its gain, whatever the pulse in its row seems to say. */
  private final boolean pulsesOverruled;

  private record Gain(double mmPerMv, PaperScale.Source source, boolean againstPulse) {
    Gain(double mmPerMv, PaperScale.Source source) {
      this(mmPerMv, source, false);
    }
  }

  PageCalibration(
      PagePlan plan,
      List<RowTrace> rows,
      Map<Integer, PrintedPulse> pulses,
      PaperSettings settings) {
    this.pulses = pulses;
    PrintedScale printed = PrintedScale.in(plan.sheet.print());

    Double speedGiven = settings.speedMmPerS();
    Double gainGiven = settings.gainMmPerMv();
    PaperSpeed speed =
        speedGiven == null
            ? speed(plan, rows, printed)
            : new PaperSpeed(speedGiven, PaperScale.Source.GIVEN, List.of());
    warnings.addAll(speed.warnings());
    Gain gain = gainGiven == null ? gain(printed) : new Gain(gainGiven, PaperScale.Source.GIVEN);
    pulsesOverruled = printed.chestApart() || gain.againstPulse;
    scale = new PaperScale(speed.mmPerS(), speed.source(), gain.mmPerMv, gain.source);
    boolean stepped =
        pulses().stream().filter(PrintedPulse::stepped).count() * 2 > pulses().size()
            && !plan.isStrips();
    chestGain =
        gainGiven != null
            ? gainGiven
            : printed.chestApart()
                ? printed.gains().get(1)
                : stepped || hasHalvedChestRow(plan, gain.mmPerMv)
                    ? gain.mmPerMv / 2
                    : gain.mmPerMv;
    if (chestGain != gain.mmPerMv) {
      warnings.add(
          PageWarning.note(
              "The page shows two gains, so the chest leads were read at "
                  + PageMath.text(chestGain)
                  + " mm/mV."));
    } else if (gainGiven == null
        && !pulsesOverruled
        && (printed.gains().size() > 1
            || pulses().stream().anyMatch(pulse -> isOwnGain(pulse, gain.mmPerMv)))) {
      warnings.add(
          PageWarning.note(
              "The page shows more than one gain. A lead with a row and a pulse of its own was read by that pulse; check the others."));
    } else if (gainGiven == null
        && printed.unreadGain()
        && gain.source != PaperScale.Source.ASSUMED) {
      warnings.add(
          PageWarning.note(
              "The page prints a "
                  + (printed.gains().isEmpty() ? "" : "second ")
                  + "gain that could not be read, so all leads were read at "
                  + PageMath.text(gain.mmPerMv)
                  + " mm/mV. Check the overlay."));
    }
  }

  PaperScale scale() {
    return scale;
  }

  List<PageWarning> warnings() {
    return warnings;
  }

  /** The gain of a lead, in millimetres per millivolt. */
  double gain(String label, int row, boolean aloneInRow) {
    PrintedPulse own = pulses.get(row);
    if (aloneInRow
        && own != null
        && scale.gainSource() != PaperScale.Source.GIVEN
        && !pulsesOverruled
        && isOwnGain(own, scale.gainMmPerMv())) {
      return own.gainMmPerMv();
    }
    return label.startsWith("V") ? chestGain : scale.gainMmPerMv();
  }

  /** Whether the rhythm row of a chest lead has a pulse of half the gain, as its block then has. */
  private boolean hasHalvedChestRow(PagePlan plan, double common) {
    return plan.columnCount() > 1
        && pulses.entrySet().stream()
            .anyMatch(
                pulse ->
                    !plan.columns().holds(pulse.getKey())
                        && isOwnGain(pulse.getValue(), common)
                        && 2 * pulse.getValue().gainMmPerMv() == common
                        && plan.labels
                            .at(pulse.getKey(), 0, 1)
                            .filter(label -> label.name().startsWith("V"))
                            .isPresent());
  }

  private static boolean isOwnGain(PrintedPulse pulse, double common) {
    return pulse.whole()
        && Math.abs(Math.abs(pulse.heightMm()) / pulse.gainMmPerMv() - 1) < 0.04
        && PrintedPulse.isStandard(pulse.gainMmPerMv())
        && Math.abs(pulse.gainMmPerMv() - common) > 2;
  }

  private Collection<PrintedPulse> pulses() {
    return pulses.values();
  }

  private PaperSpeed speed(PagePlan plan, List<RowTrace> rows, PrintedScale printed) {
    double pulseMm =
        Quantiles.median(
            pulses().stream()
                .filter(pulse -> pulse.whole() && !pulse.stepped())
                .mapToDouble(pulse -> pulse.rightMm() - pulse.leftMm())
                .toArray());
    return PaperSpeed.of(
        printed,
        DeviceValues.in(plan.sheet.print()).getOrDefault(DeviceValues.HEART_RATE, Double.NaN),
        pulseMm,
        TracedBeats.pace(rows, plan.columns()),
        plan.columnCount() >= 4 ? plan.extent().lengthMm() : Double.NaN);
  }

  private Gain gain(PrintedScale printed) {
    double byPulse = byPulse();
    if (!printed.gains().isEmpty()) {
      double stated = printed.gains().get(0);
      // On a page of chest leads alone, the pulse is that of the second gain.
      boolean againstPulse =
          PrintedPulse.isStandard(byPulse)
              && !printed.gains().contains(byPulse)
              && pulses().stream().anyMatch(PrintedPulse::whole);
      if (againstPulse) {
        warnings.add(
            new PageWarning(
                "The page prints "
                    + PageMath.text(stated)
                    + " mm/mV, but its calibration pulse is "
                    + PageMath.text(byPulse)
                    + " mm high. The print was believed; give --paper-gain.",
                SourceDoubt.Kind.GAIN));
      }
      return new Gain(stated, PaperScale.Source.PRINTED, againstPulse);
    }
    if (Double.isNaN(byPulse)) {
      warnings.add(
          new PageWarning(
              "No calibration pulse was found and no gain could be read, so the gain was assumed to be 10 mm/mV."
                  + GIVE,
              printed.unreadGain() ? SourceDoubt.Kind.GAIN : null));
      return new Gain(STANDARD, PaperScale.Source.ASSUMED);
    }
    if (byPulse != STANDARD) {
      warnings.add(
          new PageWarning(
              "The calibration pulse is "
                  + PageMath.text(byPulse)
                  + " mm high, which was taken as 1 mV."
                  + GIVE,
              PrintedPulse.isStandard(byPulse) ? null : SourceDoubt.Kind.GAIN));
    }
    return new Gain(byPulse, PaperScale.Source.PULSE);
  }

  /**
   * The gain that most pulses show, or NaN. One that is cut off cannot alone overrule the standard.
   */
  private double byPulse() {
    double[] gains = pulses().stream().mapToDouble(PrintedPulse::gainMmPerMv).sorted().toArray();
    if (gains.length == 0) {
      return Double.NaN;
    }
    double lower = gains[(gains.length - 1) / 2];
    double gain = lower == STANDARD ? lower : gains[gains.length / 2];
    boolean sure =
        pulses().stream().anyMatch(PrintedPulse::whole)
            || (gains.length > 2 && gains[0] == gains[gains.length - 1]);
    return gain == STANDARD || sure ? gain : Double.NaN;
  }
}
