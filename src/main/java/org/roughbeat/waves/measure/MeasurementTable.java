package org.roughbeat.waves.measure;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roughbeat.recording.Lead;
import org.roughbeat.recording.Measurements;
import org.roughbeat.signal.CleanSignal;
import org.roughbeat.waves.Beat;
import org.roughbeat.waves.MedianBeat;
import org.roughbeat.waves.MedianLead;
import org.roughbeat.waves.Wave;
import org.roughbeat.waves.Waves;
import org.roughbeat.waves.delineate.Delineation;
import org.roughbeat.waves.median.BeatTrace;
import org.roughbeat.waves.median.BeatTrain;

/** Takes every measurement of the vocabulary: rate and intervals here, the rest by wave. */
public final class MeasurementTable {
  /** A ventricular spike lies this close before the middle of its QRS; an atrial one is earlier. */
  private static final double SPIKE_BEFORE_QRS_MS = 130;

  private static final double SPIKE_AFTER_QRS_MS = 20;

  /** What rests on the very tips of a QRS complex. */
  private static final List<String> PEAK_SIZES =
      List.of(
          "rAmplitudeMv",
          "sDepthMv",
          "rPrimeAmplitudeMv",
          "tallestRMv",
          "deepestWaveMv",
          "qrsAmplitudeMv",
          "qrsNetMv",
          "qToRRatio",
          "rToSRatio",
          "tToRRatio",
          "tToQrsRatio",
          "stToQrsRatio");

  private MeasurementTable() {}

  public static Measurements of(CleanSignal signal, BeatTrain train, @Nullable MedianBeat median) {
    MeasurementSheet sheet = new MeasurementSheet();
    double rrMs = train.meanRrMs();
    sheet.ecg.whole("heartRateBpm", 60_000 / rrMs);
    sheet.ecg.whole("rrMs", rrMs);
    if (median != null) {
      intervals(median, rrMs, sheet.ecg);
      Map<Lead, BeatTrace> smoothed = new EnumMap<>(Lead.class);
      for (Lead lead : Lead.values()) {
        median
            .lead(lead)
            .ifPresent(
                found -> {
                  BeatTrace smooth = found.trace().smoothed();
                  smoothed.put(lead, smooth);
                  lead(found, smooth, median.waves(), rrMs, sheet.of(lead));
                });
      }
      UMeasurements.measure(smoothed, median.waves(), rrMs, sheet);
      withdrawDoubtfulPeaks(signal, median, sheet);
      Axes.measure(median, sheet);
      HeartVector.measure(median, smoothed, sheet);
      sheet.ecg.hundredths("pOnTFit", PWaveOnT.fit(smoothed, median.waves(), rrMs));
      LeadSummaries.measure(sheet);
    }
    sheet.ecg.whole("pacedBeatsPercent", pacedPercent(signal, train.beats()));
    return sheet.finish();
  }

  private static void intervals(MedianBeat median, double rrMs, MeasurementSheet.Column ecg) {
    Wave p = median.waves().p();
    Wave qrs = median.waves().qrs();
    Wave t = median.waves().t();
    if (p != null) {
      ecg.whole("pMs", p.durationMs());
      ecg.whole("prMs", qrs.onsetMs() - p.onsetMs());
      ecg.whole("prSegmentMs", qrs.onsetMs() - p.endMs());
    }
    ecg.whole("qrsMs", qrs.durationMs());
    List<Waves> leads = median.leads().stream().map(MedianLead::waves).toList();
    ecg.whole("qrsSpanMs", Delineation.qrsSpan(leads, 0).durationMs());
    if (t != null) {
      double qtMs = t.endMs() - qrs.onsetMs();
      ecg.whole("qtMs", qtMs);
      ecg.whole("qtcMs", qtMs / Math.sqrt(rrMs / 1000));
      ecg.whole("qtcFridericiaMs", qtMs / Math.cbrt(rrMs / 1000));
      ecg.whole("tPeakToEndMs", t.endMs() - t.peakMs());
    }
    if (p != null || median.leads().stream().anyMatch(lead -> lead.trace().covers(-300, 0))) {
      ecg.whole("pWaveFound", p == null ? 0 : 1);
    }
  }

  private static void lead(
      MedianLead lead,
      BeatTrace smooth,
      Waves overall,
      double rrMs,
      MeasurementSheet.Column column) {
    BeatTrace trace = lead.trace();
    PMeasurements.measure(smooth, overall, column);
    if (trace.covers(overall.qrs().onsetMs(), overall.qrs().endMs())) {
      QrsMeasurements.measure(trace, overall.qrs(), lead.waves().qrs(), column);
      StTMeasurements.measure(smooth, trace, overall, lead.waves(), rrMs, column);
    }
  }

  private static double pacedPercent(CleanSignal signal, List<Beat> beats) {
    int[] spikes = signal.pacingSpikes();
    double samplesPerMs = signal.recording().rateHz() / 1000;
    int paced = 0;
    for (Beat beat : beats) {
      int from = (int) ((beat.alignedMs() - SPIKE_BEFORE_QRS_MS) * samplesPerMs);
      int found = Arrays.binarySearch(spikes, from);
      int next = found >= 0 ? found : -found - 1;
      if (next < spikes.length
          && spikes[next] <= (beat.alignedMs() + SPIKE_AFTER_QRS_MS) * samplesPerMs) {
        paced++;
      }
    }
    return 100.0 * paced / beats.size();
  }

  /** On paper, a complex that runs into the next row has an ST level and times, but no height. */
  private static void withdrawDoubtfulPeaks(
      CleanSignal signal, MedianBeat median, MeasurementSheet sheet) {
    for (MedianLead found : median.leads()) {
      Lead lead = found.channel().lead();
      if (lead != null && signal.recording().doubtsPeaksOf(found.channel())) {
        PEAK_SIZES.forEach(id -> sheet.of(lead).voltage(id, Double.NaN));
      }
    }
  }
}
