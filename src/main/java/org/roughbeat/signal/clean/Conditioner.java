package org.roughbeat.signal.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.roughbeat.numeric.Quantiles;
import org.roughbeat.recording.Channel;
import org.roughbeat.recording.Recording;
import org.roughbeat.signal.CleanSignal;
import org.roughbeat.signal.MonitorSignal;
import org.roughbeat.signal.QrsDetector;
import org.roughbeat.signal.UnusableSpan;
import org.roughbeat.signal.qrs.BeatEvidence;
import org.roughbeat.signal.qrs.MultiLeadDetector;
import org.roughbeat.signal.qrs.QrsBand;
import org.roughbeat.signal.qrs.QrsCandidates;

/**
 * Turns a recording into a clean signal with its beats. Beats are found on the way, because both
 * the baseline and the judgement of noise rest on them. The input is not changed.
 */
public final class Conditioner {
  /** The clarity by which one lead proves a heartbeat; see {@link BeatEvidence}. */
  private static final double PROOF = 45;

  /**
   * Less will do if four in five intervals, and this many, agree and are too long for fibrillation.
   */
  private static final double PROOF_IF_REGULAR = 30;

  private static final int FEWEST_PUNCTUAL = 10;
  private static final double UNHURRIED_RR_S = 0.45;

  /** Among many leads of noise one may be lucky, so each further lead asks for this much more. */
  private static final double PROOF_PER_LEAD = 5;

  private final Recording recorded;
  private final Recording working;
  private final double rateHz;
  private final List<double[]> leadsMv = new ArrayList<>();
  private final List<UnusableSpan> spans = new ArrayList<>();
  private final QualityWarnings warnings = new QualityWarnings();

  private Conditioner(Recording recording) {
    List<Channel> copies = new ArrayList<>();
    for (Channel channel : recording.channels()) {
      double[] copyMv = channel.samplesMv().clone();
      leadsMv.add(copyMv);
      copies.add(channel.withSamples(copyMv));
    }
    recorded = recording;
    working = recording.withChannels(copies);
    rateHz = recording.rateHz();
  }

  public static CleanSignal clean(Recording recording) {
    return clean(recording, QrsDetector.standard());
  }

  /** The detector is given the recording without its dropouts, hum and pacing spikes. */
  public static CleanSignal clean(Recording recording, QrsDetector detector) {
    return new Conditioner(recording).run(detector);
  }

  /** Goes only as far as the beats, which is all that the rhythm of a long recording needs. */
  public static MonitorSignal monitor(Recording recording, QrsDetector detector) {
    Conditioner conditioner = new Conditioner(recording);
    conditioner.blankDropouts();
    conditioner.removeHum();
    return conditioner.detect(detector).monitor;
  }

  private record Detection(int[] beats, int[] spikes, MonitorSignal monitor) {}

  private Detection detect(QrsDetector detector) {
    int[] pulses = PacingSpikes.find(leadsMv, rateHz);
    boolean unmistakable = PacingSpikes.areUnmistakable(leadsMv, pulses, rateHz);
    leadsMv.forEach(mv -> PacingSpikes.cutOut(mv, pulses, rateHz));
    List<QrsBand> bands = leadsMv.stream().map(mv -> new QrsBand(mv, rateHz)).toList();
    int[] beats = findBeats(detector, bands);
    int[] spikes = PacingSpikes.confirmed(pulses, unmistakable, beats, rateHz);
    return new Detection(beats, spikes, MonitorSignal.of(recorded, bands, spans, beats, spikes));
  }

  private CleanSignal run(QrsDetector detector) {
    LeadSwing amplitude = LeadSwing.of(leadsMv, rateHz);
    blankDropouts();
    boolean limbLeadsDisagree = Electrodes.limbLeadsDisagree(working);
    int mainsHz = removeHum();
    Detection found = detect(detector);
    int[] beats = found.beats;
    int[] spikes = found.spikes;
    leadsMv.forEach(new MuscleFilter(rateHz)::removeFrom);
    removeBaseline(beats);
    Recording clean = MissingLimbLeads.addTo(working, spans);
    List<UnusableSpan> merged = merged(spans);
    if (recorded.channels().stream()
        .allMatch(channel -> Arrays.stream(channel.samplesMv()).allMatch(Double::isNaN))) {
      warnings.noSamples();
    } else if (beats.length == 0) {
      warnings.noBeats();
    } else if (limbLeadsDisagree && Electrodes.meanBeatsDisagree(working, beats)) {
      warnings.limbLeadsDisagree();
    }
    if (amplitude.tooLarge() || amplitude.tooSmall()) {
      warnings.wrongUnit(amplitude);
    } else {
      warnOfLeads(clean, beats, spikes, merged);
    }
    boolean usable = beats.length > 0 && !amplitude.tooLarge();
    return new CleanSignal(
        clean, beats, spikes, warnings.quality(usable, merged, mainsHz), found.monitor);
  }

  private void blankDropouts() {
    for (int c = 0; c < leadsMv.size(); c++) {
      spans.addAll(Dropouts.blank(c, leadsMv.get(c), rateHz));
    }
  }

  private int removeHum() {
    MainsSpectrum spectrum = new MainsSpectrum(leadsMv, rateHz);
    int mainsHz = spectrum.mainsHz();
    for (int lineHz : spectrum.linesHz(mainsHz)) {
      leadsMv.forEach(new HumFilter(lineHz, rateHz)::removeFrom);
    }
    return mainsHz;
  }

  /** The standard detector and the judgement of noise share each lead's QRS band. */
  private int[] findBeats(QrsDetector detector, List<QrsBand> bands) {
    int[] detections =
        detector instanceof MultiLeadDetector standard
            ? standard.find(new QrsCandidates(working, bands::get))
            : detector.find(working);
    int[] whole = HeldEnd.withoutCutBeat(detections, recorded);
    int[] beats = LoneAtrialWaves.removedFrom(whole, bands, rateHz);
    return judgeNoise(beats, bands) ? beats : new int[0];
  }

  /** Marks the noisy stretches, and returns whether the detections are heartbeats. */
  private boolean judgeNoise(int[] detections, List<QrsBand> bands) {
    float clearest = 0;
    int judged = 0;
    for (int c = 0; c < leadsMv.size(); c++) {
      QrsBand band = bands.get(c);
      BeatEvidence evidence = new BeatEvidence(c, band, detections, working.sampleCount(), rateHz);
      spans.addAll(evidence.noisySpans());
      float clarity = evidence.clarity();
      if (!Float.isNaN(clarity)) {
        clearest = Math.max(clearest, clarity);
        judged++;
      }
    }
    return clearest
        >= (keepTime(detections) ? PROOF_IF_REGULAR : PROOF) + PROOF_PER_LEAD * (judged - 1);
  }

  /** Peaks picked from noise do not come at one unhurried interval for long. */
  private boolean keepTime(int[] detections) {
    double[] intervalsS = new double[Math.max(0, detections.length - 1)];
    Arrays.setAll(intervalsS, k -> (detections[k + 1] - detections[k]) / rateHz);
    double usualS = Quantiles.median(intervalsS);
    long punctual =
        Arrays.stream(intervalsS).filter(s -> Math.abs(s - usualS) < usualS / 10).count();
    return usualS >= UNHURRIED_RR_S
        && punctual >= Math.max(FEWEST_PUNCTUAL, 0.8 * intervalsS.length);
  }

  private void removeBaseline(int[] beats) {
    int[] prSegments = PrSegments.find(leadsMv, beats, rateHz);
    for (int c = 0; c < leadsMv.size(); c++) {
      spans.addAll(SplineBaseline.remove(c, leadsMv.get(c), prSegments, rateHz));
    }
  }

  private void warnOfLeads(Recording clean, int[] beats, int[] spikes, List<UnusableSpan> merged) {
    warnings.missingLeads(clean);
    warnings.unusableSpans(working, merged);
    if (Electrodes.armsSwapped(clean, beats)) {
      warnings.armsSwapped();
    }
    if (spikes.length > 0) {
      warnings.pacing(spikes.length);
    }
  }

  /** The spans by channel and time, with those of one cause that touch made one. */
  private static List<UnusableSpan> merged(List<UnusableSpan> spans) {
    Comparator<UnusableSpan> byChannel = Comparator.comparingInt(UnusableSpan::channel);
    spans.sort(byChannel.thenComparing(UnusableSpan::cause).thenComparingInt(UnusableSpan::from));
    List<UnusableSpan> merged = new ArrayList<>();
    for (UnusableSpan span : spans) {
      UnusableSpan last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
      if (last != null
          && last.channel() == span.channel()
          && last.cause() == span.cause()
          && last.to() >= span.from()) {
        int to = Math.max(last.to(), span.to());
        merged.set(
            merged.size() - 1, new UnusableSpan(last.channel(), last.from(), to, last.cause()));
      } else {
        merged.add(span);
      }
    }
    merged.sort(byChannel.thenComparingInt(UnusableSpan::from));
    return merged;
  }
}
