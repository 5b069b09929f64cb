package org.roughbeat.rhythm;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roughbeat.numeric.Quantiles;
import org.roughbeat.numeric.Series;
import org.roughbeat.recording.Measurements;
import org.roughbeat.signal.MonitorLead;

/** Measures the rhythm of any stretch of an excerpt whose beats have been classed. */
public final class Windows {
  /** The waveform is measured over this long, as a defibrillator does. */
  public static final double LENGTH_S = 8;

  /** How far beyond a window any measurement looks. */
  public static final double REACH_S = 32;

  /** Regularity and P waves are measured over the window and this much on each side. */
  static final double CONTEXT_S = 8;

  private static final double ALIKE = 0.8;

  private final Excerpt excerpt;
  private final EventLimits limits;
  private final BeatPattern pattern;
  private final List<Event> events = new ArrayList<>();
  private final @Nullable AtrialActivity atria;

  Windows(Excerpt excerpt, BeatClass[] classes, EventLimits limits) {
    this.limits = limits;
    this.excerpt = excerpt;
    pattern = new BeatPattern(excerpt.series(), classes, limits);
    events.addAll(pattern.events());
    Silence silence = new Silence(limits, excerpt.leads);
    events.addAll(silence.longIntervals(excerpt.timesS, excerpt.rrS, usualQrsMv()));
    BeatMorphology shapes = excerpt.shapes;
    atria = shapes == null ? null : new AtrialActivity(excerpt.leads, shapes);
    if (shapes != null) {
      events.addAll(
          new Silence(limits, excerpt.witnesses).silences(repeatingBeatsS(excerpt.series())));
    }
  }

  /** The beats of a small ECG are alike, and the peaks of noise in a stopped heart are not. */
  private static double[] repeatingBeatsS(BeatSeries beats) {
    return IntStream.range(0, beats.timesS().length)
        .filter(beat -> beats.likenessToPrevious()[beat] >= ALIKE)
        .mapToDouble(beat -> beats.timesS()[beat])
        .toArray();
  }

  private double[] usualQrsMv() {
    double[] sizes = new double[excerpt.leads.size()];
    BeatMorphology shapes = excerpt.shapes;
    for (int lead = 0; shapes != null && lead < sizes.length; lead++) {
      double[] qrs = shapes.families.dominant().shape.lead(lead);
      sizes[lead] = qrs == null ? 0 : Series.range(qrs, 0, qrs.length);
    }
    return sizes;
  }

  /** The whole excerpt as one window, as for a resting ECG. */
  public Window whole() {
    return between(0, excerpt.durationS);
  }

  public Window between(double startS, double endS) {
    Measurements.Builder values = Measurements.builder();
    values.put("waveformRecorded", excerpt.shapes == null ? 0 : 1);
    measureRate(startS, endS, values);
    pattern.measureRegularity(startS, endS, values);
    BeatMorphology shapes = excerpt.shapes;
    if (shapes != null) {
      pattern.measureClasses(startS, endS, values);
      measureBeats(shapes, startS, endS, values);
      measureSignal(startS, endS, values);
      Pacing.measure(excerpt, startS, endS, values);
      excerpt.atrialWaves((startS + endS) / 2).ifPresent(waves -> values.putAll(waves.values()));
    }
    List<Event> inside = Event.within(events, startS, endS);
    Measurements background = values.build();
    values.putAll(background);
    Event.addLargest(inside, values);
    return new Window(startS, endS, values.build(), background, inside);
  }

  private int beatFrom(double timeS) {
    return excerpt.firstBeatFrom(timeS);
  }

  private double[] intervalsS(double startS, double endS) {
    return Quantiles.sorted(excerpt.rrS, beatFrom(startS), beatFrom(endS));
  }

  private void measureRate(double startS, double endS, Measurements.Builder values) {
    double[] rrS = intervalsS(startS, endS);
    values
        .put("windowBeats", beatFrom(endS) - beatFrom(startS))
        .put("windowRateBpm", 60 / Series.mean(rrS))
        .put("usualRateBpm", 60 / Series.middleByTime(rrS))
        .put("longestRrMs", 1000 * Math.min(Quantiles.ofSorted(rrS, 1), limits.longIntervalS()));
    if (startS >= CONTEXT_S || endS + CONTEXT_S <= excerpt.durationS) {
      double[] around = intervalsS(startS - CONTEXT_S, endS + CONTEXT_S);
      values.put("sustainedRateBpm", 60 / Series.mean(around));
    }
  }

  private void measureBeats(
      BeatMorphology shapes, double startS, double endS, Measurements.Builder values) {
    int from = beatFrom(startS);
    int to = beatFrom(endS);
    values
        .put("shapeChange", shapes.difference(from, to))
        .put("qrsAlternationPercent", 100 * shapes.alternation(from, to))
        .put("beatsNoisePercent", 100 * shapes.noise(from, to))
        .put("dominantRiseTimeMs", shapes.families.dominant().riseTimeMs)
        .put("dominantSpreadMs", shapes.families.dominant().spreadMs);
    List<WaveShape> pWaves = new ArrayList<>();
    for (int beat = beatFrom(startS - CONTEXT_S); beat < beatFrom(endS + CONTEXT_S); beat++) {
      if (!pattern.isVentricular(beat)) {
        pWaves.add(shapes.pWaves.get(beat));
      }
    }
    PWaveEvidence.measure(pWaves, excerpt.leads.size(), values);
  }

  /** A window longer than 14 s is cut up: the least organised piece speaks for the waveform. */
  private void measureSignal(double startS, double endS, Measurements.Builder values) {
    int from = MonitorLead.samples(startS);
    int to = Math.min(MonitorLead.samples(endS), excerpt.leads.get(0).length());
    if (to <= from) {
      return;
    }
    values
        .put("signalLostPercent", 100.0 * excerpt.lost.get(from, to).cardinality() / (to - from))
        .put("silenceMs", 0);
    int pieces =
        to - from <= PowerSpectrum.MOST_SAMPLES ? 1 : (int) Math.round((endS - startS) / LENGTH_S);
    List<Waveform> worst = List.of();
    double[] clearest = {Double.NEGATIVE_INFINITY, from, to};
    for (int piece = 0; piece < pieces; piece++) {
      int first = from + (int) ((long) piece * (to - from) / pieces);
      int last = from + (int) ((piece + 1L) * (to - from) / pieces);
      List<Waveform> leads = Waveform.ofLiveLeads(excerpt.leads, first, last);
      if (leads.isEmpty()) {
        continue;
      }
      double rest = Waveform.mostOrganised(leads).restPercent;
      if (worst.isEmpty() || rest < Waveform.mostOrganised(worst).restPercent) {
        worst = leads;
      }
      if (rest > clearest[0]) {
        clearest = new double[] {rest, first, last};
      }
    }
    Waveform.measure(worst, values);
    if (atria != null && !worst.isEmpty()) {
      double rrS =
          Series.mean(
              intervalsS(clearest[1] / MonitorLead.RATE_HZ, clearest[2] / MonitorLead.RATE_HZ));
      atria.measure((int) clearest[1], (int) clearest[2], rrS, values);
    }
  }
}
