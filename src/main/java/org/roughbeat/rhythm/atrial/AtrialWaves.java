package org.roughbeat.rhythm.atrial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.roughbeat.numeric.Series;
import org.roughbeat.recording.Lead;
import org.roughbeat.recording.Measurements;
import org.roughbeat.signal.MonitorLead;

/** The P and flutter waves of a few seconds, and how the beats follow them. Immutable. */
public final class AtrialWaves {
  /** The leads that show the atria best, then those that tell P from T, best first. */
  private static final List<Lead> PREFERRED =
      List.of(Lead.II, Lead.V1, Lead.I, Lead.V2, Lead.V5, Lead.V3, Lead.V6, Lead.V4);

  private static final int MOST_LEADS = 6;

  /** A rhythm row on paper often lacks its first or last tenth of a second. */
  private static final double MOST_LOST_SHARE = 0.05;

  private static final int SHORTEST = MonitorLead.samples(2);

  /** With a P wave this clear at one distance before this share of the beats, nothing flutters. */
  private static final double CLEAR = 4;

  private static final double MOST_BEATS = 0.75;
  private static final int UNHURRIED_RR = MonitorLead.samples(0.6);

  /** Faster and more even beats than this leave no room for a blocked sinus P wave. */
  private static final int SLOW_RR = MonitorLead.samples(0.92);

  private static final double UNEVEN = 0.3;

  /** A pacemaker of the heart keeps its intervals within this share. */
  private static final double EVEN = 0.12;

  private static final double LONGEST_PLAIN_PR_MS = 280;
  private static final int FEWEST_FREE_WAVES = 5;

  private final Measurements values;
  private final int firstBeat;
  private final double[] prMs;
  private final List<PWave> waves = new ArrayList<>();
  private final int from;

  /** How much is looked for. A day has ten thousand windows, most of them plainly conducted. */
  public enum Search {
    /** P and flutter waves, as in an ECG whose median beat shows no P wave. */
    THOROUGH,
    /** Flutter waves only if the beats are fast, or no P wave leads them steadily. */
    USUAL,
    /** Nothing unless the beats are slow or uneven, and flutter only without a steady P wave. */
    QUICK
  }

  /**
   * Measures from sample {@code from} up to {@code to}.
   *
   * @param leads every recorded lead
   * @param complexes every complex of the recording, in order
   */
  public AtrialWaves(
      List<MonitorLead> leads, int from, int to, List<QrsComplex> complexes, Search search) {
    this.from = from;
    firstBeat = firstWhere(complexes, qrs -> qrs.end() > from);
    List<QrsComplex> placed =
        complexes
            .subList(
                firstBeat, Math.max(firstBeat, firstWhere(complexes, qrs -> qrs.onset() >= to)))
            .stream()
            .map(qrs -> qrs.shifted(-from))
            .toList();
    prMs = new double[placed.size()];
    Arrays.fill(prMs, Double.NaN);
    double usualRr = AtrialSignal.usualRr(placed);
    double variation = new AvRelation(List.of(), placed, usualRr).rrVariation();
    Measurements.Builder measured =
        Measurements.builder().put("rrVariationPercent", 100 * variation);
    boolean skipped = search == Search.QUICK && usualRr < SLOW_RR && variation < UNEVEN;
    List<MonitorLead> chosen = skipped ? List.of() : chosen(leads, from, to);
    if (!chosen.isEmpty() && to - from >= SHORTEST && !placed.isEmpty()) {
      AtrialSignal signal = new AtrialSignal(chosen, from, to, placed, true);
      PWaveSearch.Found found = PWaveSearch.in(signal);
      if (search == Search.THOROUGH && variation < EVEN && !isPlainlyConducted(signal, found)) {
        AtrialSignal rest = new AtrialSignal(chosen, from, to, placed, false);
        PWaveSearch.Found free = PWaveSearch.betweenBeatsOf(rest);
        if (free != null && keepsItsOwnTime(rest, free)) {
          signal = rest;
          found = free;
        }
      }
      measure(signal, found, chosen.get(0).lead() == Lead.II, search, measured);
    }
    values = measured.build();
  }

  /** By bisection; the number of complexes if the test holds for none. */
  private static int firstWhere(List<QrsComplex> complexes, Predicate<QrsComplex> isLate) {
    int low = 0;
    int high = complexes.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (isLate.test(complexes.get(middle))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private static List<MonitorLead> chosen(List<MonitorLead> leads, int from, int to) {
    return leads.stream()
        .filter(lead -> lead.lostShare(from, to) <= MOST_LOST_SHARE)
        .sorted(Comparator.comparingInt(AtrialWaves::rank))
        .limit(MOST_LEADS)
        .toList();
  }

  private static int rank(MonitorLead lead) {
    Lead name = lead.lead();
    return name != null && PREFERRED.contains(name) ? PREFERRED.indexOf(name) : PREFERRED.size();
  }

  /** What keeps a long, steady distance before the beats may be the tail of the last T wave. */
  private static boolean isPlainlyConducted(
      AtrialSignal signal, PWaveSearch.@Nullable Found found) {
    if (found == null) {
      return false;
    }
    AvRelation relation = new AvRelation(found.waves(), signal.complexes, signal.usualRr);
    return relation.steadyShare() >= MOST_BEATS && relation.medianPrMs() < LONGEST_PLAIN_PR_MS;
  }

  /** Whether these waves form a clear, even train once all that follows the beats is taken out. */
  private static boolean keepsItsOwnTime(AtrialSignal rest, PWaveSearch.Found found) {
    List<PWave> train = new HiddenPWaves(rest, found.template()).addedTo(found.waves());
    AvRelation relation = new AvRelation(train, rest.complexes, rest.usualRr);
    return found.clarity() >= CLEAR
        && found.waves().size() >= FEWEST_FREE_WAVES
        && relation.ppVariation() <= EVEN
        && relation.steadyShare() < MOST_BEATS;
  }

  private void measure(
      AtrialSignal signal,
      PWaveSearch.@Nullable Found found,
      boolean fromLeadII,
      Search search,
      Measurements.Builder measured) {
    boolean led = false;
    measured.put("atrialLeads", signal.withT.length).put("pClarity", 0);
    if (found != null) {
      waves.addAll(new HiddenPWaves(signal, found.template()).addedTo(found.waves()));
      AvRelation relation = new AvRelation(waves, signal.complexes, signal.usualRr);
      Arrays.setAll(prMs, relation::prMs);
      relation.measure(signal.length, measured);
      measured
          .put("pClarity", found.clarity())
          .put("pBandMv", found.sizeMv())
          .put("pBandInIIMv", fromLeadII ? found.template().firstLeadMv(signal.mixer) : Double.NaN)
          .put("pStrokeMs", found.template().strokeMs());
      led = found.clarity() >= CLEAR && relation.steadyShare() >= MOST_BEATS;
    }
    if (led
        && (search == Search.QUICK || (search == Search.USUAL && signal.usualRr > UNHURRIED_RR))) {
      measured.put("fWaveSteadiness", 0);
    } else {
      new FlutterWaves(signal).measure(measured);
    }
  }

  /** Empty if no lead was in contact throughout, or there is no beat. */
  public Measurements values() {
    return values;
  }

  /** The PR interval of a beat of the recording; NaN if no P wave was seen before it here. */
  public double prMs(int beat) {
    return Series.at(prMs, beat - firstBeat);
  }

  /** The middle of each P wave that was seen, in seconds from the start of the leads. */
  public double[] pTimesS() {
    return waves.stream()
        .filter(PWave::isSeen)
        .mapToDouble(wave -> (from + wave.middle()) / MonitorLead.RATE_HZ)
        .toArray();
  }
}
