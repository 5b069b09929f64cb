package org.roughbeat.rhythm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roughbeat.numeric.Series;
import org.roughbeat.recording.Measurements;
import org.roughbeat.recording.Recording;
import org.roughbeat.rhythm.atrial.AtrialWaves;
import org.roughbeat.rhythm.atrial.QrsComplex;
import org.roughbeat.signal.MonitorLead;
import org.roughbeat.signal.MonitorSignal;
import org.roughbeat.waves.MeasuredEcg;
import org.roughbeat.waves.median.BeatGroups;

/**
 * Seconds to minutes of an ECG with its beats, or the beats alone. Beats are measured first; once
 * rules have classed them, {@link #windows} measures the rhythm. Times are seconds from its start.
 */
public final class Excerpt {
  /** With beat times alone, a longer gap is taken for a break in the recording. */
  private static final double LONGEST_UNSEEN_RR_S = 10;

  /** A spike this close before the middle of a QRS started it; an atrial spike comes earlier. */
  private static final double PACED_S = 0.13;

  /** A spike may also lie this far after the mark, which is not exact. */
  static final double LATEST_SPIKE_S = 0.02;

  /**
   * A window's P waves are looked for this far beyond it, so that none is blocked at its edge
   * unseen.
   */
  private static final double ATRIAL_CONTEXT_S = 1;

  final double durationS;
  final double[] timesS;

  /** The interval before each beat; NaN for the first, and across lost signal. */
  final double[] rrS;

  final List<MonitorLead> leads;
  final List<MonitorLead> witnesses;
  final @Nullable BeatMorphology shapes;

  /** The samples in which no lead was in contact. */
  final BitSet lost;

  /** One for a short ECG, and one for each window of a long one; none without a signal. */
  private final List<AtrialWaves> atria = new ArrayList<>();

  /** None without a signal. */
  final List<QrsComplex> complexes = new ArrayList<>();

  private final BeatTiming timing;

  final double[] spikeTimesS;

  private Excerpt(MonitorSignal signal, @Nullable MeasuredEcg ecg, @Nullable WaveShape earlier) {
    spikeTimesS = signal.spikeTimesS();
    timesS = signal.beatTimesS();
    durationS = signal.durationS();
    leads = RhythmLeads.of(signal.leads());
    witnesses = RhythmLeads.witnesses(signal.leads());
    if (leads.isEmpty()) {
      lost = new BitSet();
      rrS = intervals(timesS, LONGEST_UNSEEN_RR_S);
      shapes = null;
    } else {
      lost = MonitorLead.lostInAll(leads);
      BeatGroups sorted =
          Optional.ofNullable(ecg)
              .flatMap(MeasuredEcg::beatGroups)
              .orElseGet(() -> BeatGroups.of(leads, timesS));
      rrS = intervals(sorted.middlesS(), Double.POSITIVE_INFINITY);
      shapes = new BeatMorphology(leads, sorted, rrS, earlier);
      complexes.addAll(shapes.complexes(ecg));
      findAtrialWaves(signal.leads(), ecg);
    }
    timing = new BeatTiming(rrS);
  }

  private void findAtrialWaves(List<MonitorLead> all, @Nullable MeasuredEcg ecg) {
    AtrialWaves.Search search =
        ecg == null
            ? AtrialWaves.Search.QUICK
            : ecg.measurements().orNaN("pWaveFound") == 1
                ? AtrialWaves.Search.USUAL
                : AtrialWaves.Search.THOROUGH;
    int length = all.get(0).length();
    int count = ecg != null ? 1 : (int) Math.max(1, Math.round(durationS / Windows.LENGTH_S));
    for (int k = 0; k < count; k++) {
      int from = Math.max(0, MonitorLead.samples(k * Windows.LENGTH_S - ATRIAL_CONTEXT_S));
      int to =
          k == count - 1
              ? length
              : MonitorLead.samples((k + 1) * Windows.LENGTH_S + ATRIAL_CONTEXT_S);
      atria.add(new AtrialWaves(all, from, to, complexes, search));
    }
  }

  /** The atrial waves around a time; empty without a signal. */
  public Optional<AtrialWaves> atrialWaves(double timeS) {
    int window = Math.max(0, Math.min(atria.size() - 1, (int) (timeS / Windows.LENGTH_S)));
    return atria.isEmpty() ? Optional.empty() : Optional.of(atria.get(window));
  }

  /** A short ECG whose waves were measured. Its beats are already sorted by shape. */
  public static Excerpt of(MeasuredEcg ecg) {
    return new Excerpt(ecg.signal().monitor(), ecg, null);
  }

  /**
   * A piece of a long recording.
   *
   * @param before the excerpt before this one, whose dominant beat is remembered; or null
   */
  public static Excerpt of(MonitorSignal signal, @Nullable Excerpt before) {
    WaveShape earlier =
        before == null || before.shapes == null ? null : before.shapes.families.dominant().shape;
    return new Excerpt(signal, null, earlier);
  }

  /** An excerpt of which only the ascending beat times are known. */
  public static Excerpt ofBeats(double[] beatTimesS, double durationS) {
    return of(new MonitorSignal(List.of(), beatTimesS, new double[0], durationS), null);
  }

  /** The channels that are worth reading from a long recording, by its first samples. */
  public static int[] usefulChannels(Recording opening) {
    return RhythmLeads.bestChannels(opening.channels());
  }

  private double[] intervals(double[] middlesS, double longestS) {
    double[] intervals = new double[middlesS.length];
    Arrays.fill(intervals, Double.NaN);
    for (int beat = 1; beat < middlesS.length; beat++) {
      double intervalS = middlesS[beat] - middlesS[beat - 1];
      int nextLost = lost.nextSetBit(Math.max(0, MonitorLead.samples(timesS[beat - 1])));
      boolean broken = nextLost >= 0 && nextLost < MonitorLead.samples(timesS[beat]);
      if (!broken && intervalS > 0 && intervalS <= longestS) {
        intervals[beat] = intervalS;
      }
    }
    return intervals;
  }

  public boolean hasSignal() {
    return shapes != null;
  }

  public int beatCount() {
    return timesS.length;
  }

  public double timeS(int beat) {
    return timesS[beat];
  }

  /** The interval before this beat; NaN for the first, and across lost signal. */
  public double rrS(int beat) {
    return rrS[beat];
  }

  /** The first beat at or after this time, or the number of beats if there is none. */
  public int firstBeatFrom(double timeS) {
    return Series.firstFrom(timesS, timeS);
  }

  /** The timing of one beat and, if there is a signal, its shape against the dominant beat. */
  public Measurements beat(int beat) {
    Measurements.Builder values = Measurements.builder();
    timing.measure(beat, values);
    if (shapes != null) {
      shapes.measure(beat, values);
      atrialWaves(timesS[beat]).ifPresent(waves -> values.put("beatPrMs", waves.prMs(beat)));
      double spikeS = Series.at(spikeTimesS, Series.firstFrom(spikeTimesS, timesS[beat] - PACED_S));
      values.put("beatPaced", spikeS <= timesS[beat] + LATEST_SPIKE_S ? 1 : 0);
    }
    return values.build();
  }

  /** What {@link BeatPattern} needs. */
  public BeatSeries series() {
    if (shapes != null) {
      return new BeatSeries(timesS, rrS, shapes.likenessToPrevious(), shapes.noises);
    }
    double[] unknown = new double[timesS.length];
    Arrays.fill(unknown, Double.NaN);
    return new BeatSeries(timesS, rrS, unknown, unknown);
  }

  /** Measures rhythm, given the class of every beat. */
  public Windows windows(BeatClass[] classes) {
    return windows(classes, EventLimits.USUAL);
  }

  public Windows windows(BeatClass[] classes, EventLimits limits) {
    return new Windows(this, classes, limits);
  }
}
