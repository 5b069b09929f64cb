package org.roughbeat.rhythm.atrial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.roughbeat.numeric.Quantiles;
import org.roughbeat.recording.Measurements;
import org.roughbeat.signal.MonitorLead;

/** How the QRS complexes follow a train of P waves. Places and intervals are in samples. */
final class AvRelation {
  private static final double MS = 1000 / MonitorLead.RATE_HZ;

  /** A P wave begins this long before its middle. */
  private static final double HALF_P = 62 / MS;

  /** No P wave is conducted faster than this, or slower than that. */
  private static final double SHORTEST_PR = 80 / MS;

  private static final double LONGEST_PR = 640 / MS;

  /** PR intervals within this of their median are the same, as far as they can be measured. */
  private static final double SAME_PR = 20 / MS;

  /** A beat of another shape that comes before this share of the usual interval is premature. */
  private static final double PREMATURE = 0.88;

  /** A wave this soon after the start may belong to a beat that was cut off. */
  private static final double UNSEEN_BEAT = 450 / MS;

  private final List<PWave> waves;
  private final List<QrsComplex> complexes;
  private final double usualRr;

  /** For each beat, and for the end of the signal, the number of P waves that came before it. */
  private final int[] wavesBefore;

  /**
   * For each beat, the time since the last P wave began, however long; NaN if none came since the
   * beat before.
   */
  private final double[] sinceP;

  AvRelation(List<PWave> waves, List<QrsComplex> complexes, double usualRr) {
    this.waves = waves;
    this.complexes = complexes;
    this.usualRr = usualRr;
    wavesBefore = new int[complexes.size() + 1];
    sinceP = new double[complexes.size()];
    int count = 0;
    for (int beat = 0; beat < sinceP.length; beat++) {
      double onset = complexes.get(beat).onset();
      while (count < waves.size() && waves.get(count).middle() - HALF_P <= onset - SHORTEST_PR) {
        count++;
      }
      wavesBefore[beat] = count;
      sinceP[beat] =
          wavesLeadingTo(beat) == 0 ? Double.NaN : onset - (waves.get(count - 1).middle() - HALF_P);
    }
    wavesBefore[sinceP.length] = waves.size();
  }

  private int wavesLeadingTo(int beat) {
    return wavesBefore[beat] - (beat == 0 ? 0 : wavesBefore[beat - 1]);
  }

  /** NaN unless a P wave was seen before the beat, near enough to have been conducted. */
  double prMs(int beat) {
    return sinceP[beat] <= LONGEST_PR && waves.get(wavesBefore[beat] - 1).isSeen()
        ? sinceP[beat] * MS
        : Double.NaN;
  }

  private boolean isPremature(int beat) {
    if (beat < 0 || beat >= complexes.size() || complexes.get(beat).usual()) {
      return false;
    }
    return beat > 0 && rr(beat) < PREMATURE * usualRr;
  }

  private double rr(int beat) {
    return complexes.get(beat).middle() - complexes.get(beat - 1).middle();
  }

  /** The beats that a P wave should lead. The first counts only if its P wave was recorded. */
  private IntStream dueBeats() {
    return IntStream.range(0, complexes.size())
        .filter(beat -> !isPremature(beat) && (beat > 0 || !Double.isNaN(sinceP[0])));
  }

  /** The share of those beats that have the usual PR interval. */
  double steadyShare() {
    double[] prMs = dueBeats().mapToDouble(this::prMs).toArray();
    double medianMs = Quantiles.median(prMs);
    return (double)
            Arrays.stream(prMs).filter(ms -> Math.abs(ms - medianMs) <= SAME_PR * MS).count()
        / prMs.length;
  }

  double medianPrMs() {
    return Quantiles.median(dueBeats().mapToDouble(this::prMs).toArray());
  }

  private double[] ppIntervals() {
    double[] pp = new double[waves.size() - 1];
    Arrays.setAll(pp, k -> waves.get(k + 1).middle() - waves.get(k).middle());
    return pp;
  }

  /** Four in five PP intervals differ from their median by less than this share of it. */
  double ppVariation() {
    double[] pp = ppIntervals();
    return variation(pp, Quantiles.median(pp));
  }

  private static double variation(double[] pp, double cycle) {
    return Quantiles.of(Arrays.stream(pp).map(gap -> Math.abs(gap - cycle) / cycle).toArray(), 0.8);
  }

  void measure(int length, Measurements.Builder values) {
    double[] pp = ppIntervals();
    double cycle = Quantiles.median(pp);
    double[] likenesses = waves.stream().mapToDouble(PWave::likeness).toArray();

    values
        .put("pRateBpm", 60_000 / (cycle * MS))
        .put("ppVariationPercent", 100 * variation(pp, cycle))
        .put("pCoveragePercent", Math.min(100, 100 * waves.size() * cycle / length))
        .put("longestPpPercent", 100 * Quantiles.of(pp, 1) / cycle)
        .put(
            "earlyBeatsWithoutP",
            (double)
                IntStream.range(1, complexes.size())
                    .filter(
                        beat ->
                            complexes.get(beat).usual()
                                && rr(beat) < PREMATURE * usualRr
                                && wavesLeadingTo(beat) == 0)
                    .count())
        .put("pWavesPerBeat", usualRr / cycle)
        .put("pWavesSeen", (double) waves.stream().filter(PWave::isSeen).count())
        .put("pFit", Quantiles.median(likenesses));
    measurePr(values);
    measureBlocks(cycle, values);
  }

  private void measurePr(Measurements.Builder values) {
    int[] beats = dueBeats().toArray();
    double[] prMs = Arrays.stream(beats).mapToDouble(this::prMs).toArray();
    double[] since = Arrays.stream(beats).mapToDouble(beat -> sinceP[beat]).toArray();
    values
        .put("ledBeatsPercent", 100.0 * Quantiles.known(prMs, 0, prMs.length).length / beats.length)
        .put("medianPrMs", Quantiles.median(prMs))
        .put("steadyPrPercent", 100 * steadyShare())
        .put("prRangeMs", MS * (Quantiles.of(since, 1) - Quantiles.of(since, 0)));
  }

  /**
   * A P wave that another followed before any QRS.
   *
   * @param timing the shorter of the cycles before and after it, over the usual one
   * @param shorteningMs the PR interval before it less the one after; NaN unless both are known
   */
  private record Block(double likeness, double timing, double shorteningMs) {
    double plainness() {
      return likeness * Math.pow(Math.min(1, timing), 2);
    }
  }

  /** Leaves out the pause after a premature beat, in which a P wave finds the ventricles busy. */
  private void measureBlocks(double cycle, Measurements.Builder values) {
    List<Block> blocks = new ArrayList<>();
    int inARow = 0;
    int intervals = 0;
    for (int beat = 0; beat <= complexes.size(); beat++) {
      List<Block> here = isPremature(beat - 1) ? List.of() : blocksBefore(beat, cycle);
      blocks.addAll(here);
      if (!here.isEmpty()) {
        inARow = Math.max(inARow, beat == 0 ? here.size() : wavesLeadingTo(beat) - 1);
        intervals += beat > 0 && beat < complexes.size() ? 1 : 0;
      }
    }
    values
        .put("blockedPWaves", blocks.size())
        .put("blockedPInARow", inARow)
        .put("blockedIntervalsPercent", 100.0 * intervals / (complexes.size() - 1))
        .put(
            "prShorteningMs",
            Quantiles.median(blocks.stream().mapToDouble(Block::shorteningMs).toArray()));
    blocks.stream()
        .max(Comparator.comparingDouble(Block::plainness))
        .ifPresent(
            block ->
                values
                    .put("blockedPFit", block.likeness)
                    .put("blockedPTimingPercent", 100 * block.timing));
  }

  private List<Block> blocksBefore(int beat, double cycle) {
    boolean between = beat > 1 && beat < complexes.size() && wavesLeadingTo(beat - 1) == 1;
    double shorteningMs = between ? MS * (sinceP[beat - 1] - sinceP[beat]) : Double.NaN;
    List<Block> blocks = new ArrayList<>();
    for (int k = wavesBefore[beat] - wavesLeadingTo(beat); k < wavesBefore[beat] - 1; k++) {
      PWave wave = waves.get(k);
      if (wave.isSeen() && (beat > 0 || wave.middle() > UNSEEN_BEAT)) {
        double after = waves.get(k + 1).middle() - wave.middle();
        double before = k > 0 ? wave.middle() - waves.get(k - 1).middle() : after;
        blocks.add(new Block(wave.likeness(), Math.min(before, after) / cycle, shorteningMs));
      }
    }
    return blocks;
  }

  /** The spread of the intervals that neither start nor end at a premature beat, however few. */
  double rrVariation() {
    double[] intervals =
        IntStream.range(1, complexes.size())
            .filter(beat -> !isPremature(beat) && !isPremature(beat - 1))
            .mapToDouble(this::rr)
            .toArray();
    return intervals.length < 2
        ? Double.NaN
        : (Quantiles.of(intervals, 1) - Quantiles.of(intervals, 0)) / Quantiles.median(intervals);
  }
}
