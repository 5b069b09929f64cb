package org.roughbeat.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roughbeat.facts.Facts;
import org.roughbeat.facts.Vocabulary;
import org.roughbeat.files.BadInputException;
import org.roughbeat.formats.RecordingFiles;
import org.roughbeat.holter.BeatClasses;
import org.roughbeat.holter.Holter;
import org.roughbeat.holter.HolterSummary;
import org.roughbeat.holter.Segments;
import org.roughbeat.holter.Strip;
import org.roughbeat.recording.Measurements;
import org.roughbeat.recording.Recording;
import org.roughbeat.recording.SignalStream;
import org.roughbeat.rhythm.BeatClass;
import org.roughbeat.rules.RuleBase;
import org.roughbeat.signal.CleanSignal;
import org.roughbeat.signal.Flaw;
import org.roughbeat.waves.FrontEnd;
import org.roughbeat.waves.MeasuredEcg;
import org.roughbeat.waves.measure.Plausibility;

/** Measures an ECG and hands the facts to the rules. Immutable and thread-safe. */
public final class Interpreter {
  /** Handheld recorders take up to a minute; anything longer is judged window by window. */
  private static final double LONGEST_STRIP_S = 65;

  /** With these, every lead is there and looks fine, yet none can be taken at its word. */
  private static final Set<Flaw> DOUBTS =
      Set.of(Flaw.ARMS_SWAPPED, Flaw.LIMB_LEADS_INCONSISTENT, Flaw.WRONG_UNIT);

  private final RuleBase rules;
  private final FrontEnd frontEnd;
  private final Measurements known;
  private final Amendments amendments;

  public Interpreter(RuleBase rules) {
    this(rules, FrontEnd.standard());
  }

  public Interpreter(RuleBase rules, FrontEnd frontEnd) {
    this(rules, frontEnd, Measurements.NONE, Amendments.NONE);
  }

  private Interpreter(
      RuleBase rules, FrontEnd frontEnd, Measurements known, Amendments amendments) {
    this.rules = rules;
    this.frontEnd = frontEnd;
    this.known = known;
    this.amendments = amendments;
  }

  /** One that also hands these facts to the rules: the clinical context, or the previous ECG. */
  public Interpreter knowing(Measurements more) {
    return new Interpreter(rules, frontEnd, known.plus(more), amendments);
  }

  /** One that measures as a clinician has corrected it. */
  public Interpreter amended(Amendments corrections) {
    return new Interpreter(rules, frontEnd, known, corrections);
  }

  public Interpretation interpret(Recording recording) {
    if (recording.durationS() > LONGEST_STRIP_S) {
      return interpret(SignalStream.of(recording)).reopenedBy(() -> SignalStream.of(recording));
    }
    Measured measured = measureAmended(recording);
    return new Interpretation(
        measured.recording(), rules, measured.examination(), null, measured.beats());
  }

  /** Reads a stream to its end, a long one in bounded memory. The caller closes it. */
  public Interpretation interpret(SignalStream stream) {
    if (isStrip(stream)) {
      return interpret(RecordingFiles.readAll(stream, stream.header().name()));
    }
    OpeningStretch opening = new OpeningStretch(stream);
    return interpretLong(opening, Segments.of(opening, frontEnd.detector()));
  }

  /**
   * Reads and measures now, and leaves the rules on a short ECG until the result is asked for. They
   * run about twice as fast on many ECGs in a row, since they stay in the processor's cache. So
   * that many can wait, the result keeps no samples and no {@link Interpretation#ecg}.
   */
  public Supplier<Interpretation> prepareWithoutSignal(SignalStream stream) {
    if (!isStrip(stream)) {
      Interpretation whole = interpret(stream);
      return () -> whole;
    }
    Measured measured = measureAmended(RecordingFiles.readAll(stream, stream.header().name()));
    Recording read = measured.recording();
    double durationS = read.durationS();
    Recording header =
        read.withChannels(
            read.channels().stream().map(channel -> channel.withSamples(new double[0])).toList());
    Examination found = measured.examination();
    Examination kept =
        new Examination(found.facts(), found.usable(), found.warnings(), null, found.beats());
    BeatLabels beats = measured.beats();
    return () -> new Interpretation(header, durationS, rules, kept, null, beats);
  }

  private static boolean isStrip(SignalStream stream) {
    return stream.sampleCount() / stream.header().rateHz() <= LONGEST_STRIP_S;
  }

  private Measured measureAmended(Recording recording) {
    String swap = amendments.swap();
    return measure(
        swap == null ? recording : ExchangedElectrodes.named(swap).undoneIn(recording),
        amendments::labelAt);
  }

  /** Takes the beats at the given times, in seconds from the start, instead of detecting them. */
  public Interpretation interpret(SignalStream stream, double[] beatTimesS) {
    OpeningStretch opening = new OpeningStretch(stream);
    return interpretLong(opening, Segments.of(opening, beatTimesS));
  }

  /** Judges the rhythm from beat times alone; the header has no samples. */
  public Interpretation interpretBeats(Recording header, double[] beatTimesS) {
    BeatLabels.Collector beats = new BeatLabels.Collector();
    HolterSummary summary = holter(Segments.ofBeats(beatTimesS), beats);
    List<String> warnings =
        joined(header.warnings(), List.of("Only beat times were given, so no wave was measured."));
    Measurements facts = Facts.of(header.patient(), partial(true)).plus(known);
    Examination examination = new Examination(facts, isUsable(summary), warnings, null);
    return new Interpretation(header, rules, examination, summary, beats.finish());
  }

  /** The facts that the rules would see, with the recording taken as one strip. */
  public Examination examine(Recording recording) {
    return measure(recording, BeatClasses.NO_LABELS).examination();
  }

  private record Measured(Recording recording, Examination examination, BeatLabels beats) {}

  private Measured measure(Recording recording, DoubleFunction<@Nullable BeatClass> labels) {
    MeasuredEcg ecg = amendments.appliedTo(frontEnd.measure(recording));
    Strip rhythm = Strip.of(ecg, rules, labels);
    boolean doubtful = !Collections.disjoint(ecg.signal().quality().flaws(), DOUBTS);
    Measurements measured =
        Measurements.builder()
            .putAll(Facts.of(recording.patient(), Measurements.NONE))
            .putAll(known)
            .putAll(ecg.measurements())
            .putAll(rhythm.measurements())
            .putAll(Plausibility.of(recording, ecg))
            .putAll(ModelOpinions.of(recording, ecg, rules.book()))
            .putAll(partial(doubtful || !ecg.usable()))
            .build();
    CleanSignal clean = ecg.signal();
    return new Measured(
        recording,
        new Examination(
            measured,
            ecg.usable(),
            joined(recording.warnings(), ecg.warnings()),
            ecg,
            rhythm.beats()),
        BeatLabels.of(clean.beats(), clean.recording().rateHz(), rhythm.classes()));
  }

  private HolterSummary holter(Segments segments, BeatLabels.Collector beats) {
    if (amendments.swap() != null) {
      throw new BadInputException("the electrodes", "cannot be exchanged in a long recording");
    }
    return Holter.analyze(
        segments, rules, BeatLabels.Collector.RATE_HZ, beats, amendments::labelAt);
  }

  private Interpretation interpretLong(OpeningStretch opening, Segments segments) {
    BeatLabels.Collector beats = new BeatLabels.Collector();
    HolterSummary summary = holter(segments, beats);
    OpeningStretch.Piece piece = opening.clearestPiece();
    Examination ofPiece = examine(piece.recording());
    Examination whole =
        new Examination(
            ofPiece.facts().plus(partial(true)),
            isUsable(summary),
            joined(List.of(piece.warning()), ofPiece.warnings()),
            ofPiece.ecg(),
            ofPiece.beats());
    return new Interpretation(piece.recording(), rules, whole, summary, beats.finish());
  }

  private static boolean isUsable(HolterSummary summary) {
    return summary.beatCount() > 0 && summary.unusableS() < summary.durationS();
  }

  private static Measurements partial(boolean isPartial) {
    return Measurements.builder().put(Vocabulary.PARTIAL, isPartial ? 1 : 0).build();
  }

  private static List<String> joined(List<String> first, List<String> second) {
    List<String> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }
}
