package org.roughbeat.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roughbeat.facts.Scope;
import org.roughbeat.facts.Status;
import org.roughbeat.facts.Term;
import org.roughbeat.holter.ClassedBeats;
import org.roughbeat.holter.Episode;
import org.roughbeat.holter.HolterSummary;
import org.roughbeat.recording.DeviceReport;
import org.roughbeat.recording.Measurements;
import org.roughbeat.recording.Recording;
import org.roughbeat.recording.SignalStream;
import org.roughbeat.rules.Advice;
import org.roughbeat.rules.Firing;
import org.roughbeat.rules.Outcome;
import org.roughbeat.rules.RuleBase;
import org.roughbeat.rules.Verdict;
import org.roughbeat.rules.statements.Reading;
import org.roughbeat.rules.statements.Results;
import org.roughbeat.rules.statements.TermResult;
import org.roughbeat.waves.MeasuredEcg;

/** What an ECG shows, and why. Immutable. */
public final class Interpretation {
  /** A note whose code starts like this doubts the recording itself, and so is a warning too. */
  private static final String DOUBT = "doubt";

  private final Recording recording;
  private final double durationS;
  private final RuleBase rules;
  private final Examination examination;
  private final Verdict verdict;
  private final @Nullable HolterSummary holter;
  private final BeatLabels beats;
  private final Origins origins;

  /** Made when it is first asked for. Two threads may both make it, and get the same. */
  private volatile @Nullable Reading machineReading;

  /** Where the interpretation came from and where it is kept, as far as that is known. */
  private record Origins(
      @Nullable String release,
      @Nullable Supplier<SignalStream> signal,
      @Nullable Filing filing,
      @Nullable SerialComparison comparison) {}

  Interpretation(
      Recording recording,
      RuleBase rules,
      Examination examination,
      @Nullable HolterSummary holter,
      BeatLabels beats) {
    this(
        recording,
        holter == null ? recording.durationS() : holter.durationS(),
        rules,
        examination,
        holter,
        beats);
  }

  Interpretation(
      Recording recording,
      double durationS,
      RuleBase rules,
      Examination examination,
      @Nullable HolterSummary holter,
      BeatLabels beats) {
    this.recording = recording;
    this.durationS = durationS;
    this.rules = rules;
    this.examination = examination;
    this.verdict = rules.interpret(Scope.ECG, examination.facts());
    this.holter = holter;
    this.beats = beats;
    this.origins = new Origins(null, null, null, null);
  }

  private Interpretation(Interpretation other, Recording recording, Origins origins) {
    this(other, recording, other.examination, origins);
  }

  private Interpretation(
      Interpretation other, Recording recording, Examination examination, Origins origins) {
    this.recording = recording;
    this.durationS = other.durationS;
    this.rules = other.rules;
    this.examination = examination;
    this.verdict = other.verdict;
    this.holter = other.holter;
    this.beats = other.beats;
    this.origins = origins;
    this.machineReading = other.machineReading;
  }

  /** This interpretation, naming the workspace release that made it: a number, or "draft". */
  public Interpretation ofRelease(String name) {
    return new Interpretation(
        this, recording, new Origins(name, origins.signal, origins.filing, origins.comparison));
  }

  /** This interpretation under another record name. */
  public Interpretation named(String record) {
    return new Interpretation(this, recording.withName(record), origins);
  }

  /** With a way to read a long recording again, so that a report can show strips of it. */
  public Interpretation reopenedBy(Supplier<SignalStream> signal) {
    return new Interpretation(
        this, recording, new Origins(origins.release, signal, origins.filing, origins.comparison));
  }

  /** As a workspace keeps it, with the patient's names and ids that it has. */
  public Interpretation filed(Filing filing, Map<String, String> identity) {
    DeviceReport device = recording.device();
    return new Interpretation(
        this,
        recording.withDevice(
            new DeviceReport(device.measurements(), device.statements(), identity)),
        new Origins(
            origins.release,
            origins.signal,
            filing,
            origins.comparison == null ? filing.comparison() : origins.comparison));
  }

  /** With its warnings in other words. */
  public Interpretation reworded(UnaryOperator<String> wording) {
    List<String> warnings = warnings().stream().map(wording).toList();
    return new Interpretation(
        this,
        recording,
        new Examination(examination.facts(), usable(), warnings, examination.ecg()),
        origins);
  }

  /** What the rules make of these facts, which an earlier version of the program measured. */
  public Interpretation judging(Measurements facts) {
    Examination earlier = new Examination(facts, usable(), warnings(), examination.ecg());
    return new Interpretation(
        new Interpretation(recording, durationS, rules, earlier, holter, beats),
        recording,
        origins);
  }

  public RuleBase rules() {
    return rules;
  }

  /** Beside an earlier ECG of the same patient, which a report names by its time or its record. */
  public Interpretation comparedWith(Interpretation earlier) {
    String when =
        earlier
            .recording
            .device()
            .identity()
            .getOrDefault("recorded", "record " + earlier.record());
    SerialComparison comparison =
        new SerialComparison(0, when, earlier.reading(), earlier.unjudged(), unjudged());
    return new Interpretation(
        this, recording, new Origins(origins.release, origins.signal, origins.filing, comparison));
  }

  private Set<String> unjudged() {
    return diagnoses().stream()
        .filter(each -> each.status() == Status.NOT_ASSESSABLE)
        .map(each -> each.term().code())
        .collect(Collectors.toSet());
  }

  public Optional<SerialComparison> comparison() {
    return Optional.ofNullable(origins.comparison);
  }

  public Optional<Filing> filing() {
    return Optional.ofNullable(origins.filing);
  }

  public Optional<SignedReading> signed() {
    return filing().map(Filing::signed);
  }

  /** The statements and the verdict that stand: a clinician's, or else the machine's. */
  public Reading reading() {
    return signed().map(SignedReading::reading).orElseGet(this::machineReading);
  }

  /** The statements and the verdict as the rules made them. */
  public Reading machineReading() {
    if (origins.filing != null) {
      return origins.filing.logged();
    }
    Reading known = machineReading;
    if (known == null) {
      List<TermResult> terms =
          Stream.concat(
                  diagnoses().stream(), verdict.findings().stream().filter(Outcome::isPresent))
              .map(TermResult::of)
              .toList();
      Measurements values = verdict.measurements();
      values = holter == null ? values : values.plus(HolterFigures.of(holter));
      known = rules.statements().read(new Results(terms, values, usable()));
      machineReading = known;
    }
    return known;
  }

  /** What the rules tell the reader to do. It goes with a reading that a clinician has changed. */
  public List<String> advice() {
    if (signed().filter(signed -> !signed.corrections().isEmpty()).isPresent()) {
      return List.of();
    }
    return verdicts().stream()
        .flatMap(each -> Advice.of(each).stream())
        .map(Advice::text)
        .distinct()
        .toList();
  }

  /** The time and class of each beat of the whole recording. */
  public BeatLabels beats() {
    return beats;
  }

  /** Stretches of a long recording from these seconds on; none if it cannot be read again. */
  public List<Stretches.Stretch> stretches(List<Double> startsS, double lengthS) {
    if (origins.signal == null) {
      return List.of();
    }
    try (SignalStream stream = origins.signal.get()) {
      return Stretches.cut(stream, startsS, lengthS);
    }
  }

  /** The file's name without its extension. */
  public String record() {
    return recording.name();
  }

  /**
   * The signal as it was read. Of a long recording, the stretch whose waves were measured; of beat
   * times alone, no samples.
   */
  public Recording recording() {
    return recording;
  }

  public double durationS() {
    return durationS;
  }

  /** The SHA-256 of the rules and the vocabulary. */
  public String ruleBase() {
    return rules.digest();
  }

  public Optional<String> release() {
    return Optional.ofNullable(origins.release);
  }

  /** Whether heartbeats could be made out. Without them, only VF and asystole can be found. */
  public boolean usable() {
    return examination.usable();
  }

  /** What the reader assumed and what is wrong with the signal, as sentences. */
  public List<String> warnings() {
    Stream<String> doubts =
        verdict.findings().stream()
            .filter(outcome -> outcome.isPresent() && outcome.term().code().startsWith(DOUBT))
            .map(outcome -> asSentence(outcome.term().words()));
    return Stream.concat(examination.warnings().stream(), doubts).distinct().toList();
  }

  private static String asSentence(String words) {
    return Character.toUpperCase(words.charAt(0)) + words.substring(1) + ".";
  }

  /** The clean signal, the beats and the median beat of {@link #recording}. */
  public Optional<MeasuredEcg> ecg() {
    return Optional.ofNullable(examination.ecg());
  }

  /** Beat counts, rates and episodes, if the recording was long. */
  public Optional<HolterSummary> holter() {
    return Optional.ofNullable(holter);
  }

  /** What was measured, with the patient's age and sex. */
  public Measurements measurements() {
    return holter == null
        ? verdict.measurements()
        : verdict.measurements().plus(holter.measurements());
  }

  /** What the rules said about {@link #recording}. */
  public Verdict verdict() {
    return verdict;
  }

  /**
   * The verdict that decides a term. In a long recording, that of a rhythm diagnosis is the verdict
   * on the window that speaks most for it.
   */
  public Verdict verdictOn(String code) {
    return holter().flatMap(all -> all.diagnosis(code)).map(t -> t.clearest()).orElse(verdict);
  }

  /** Every verdict behind this interpretation, each once, {@link #verdict} first. */
  public List<Verdict> verdicts() {
    Stream<Verdict> windows =
        holter().stream()
            .flatMap(
                all ->
                    Stream.concat(
                        all.diagnoses().stream().map(HolterSummary.Total::clearest),
                        all.episodes().stream().map(Episode::verdict)));
    return Stream.concat(Stream.of(verdict), windows).distinct().toList();
  }

  /**
   * The beats whose classes went into one of the {@link #verdicts}, with the rules' word on each.
   * Of a long recording's windows, only those that decide a diagnosis keep theirs.
   */
  public ClassedBeats<Verdict> beatsBehind(Verdict window) {
    if (window.equals(verdict)) {
      return examination.beats();
    }
    return holter().stream()
        .flatMap(all -> all.diagnoses().stream())
        .filter(total -> total.clearest().equals(window))
        .map(HolterSummary.Total::beats)
        .findFirst()
        .orElseGet(ClassedBeats::none);
  }

  /** The outcome of a finding or diagnosis, by its code. */
  public Outcome outcome(String code) {
    return verdictOn(code).outcome(code);
  }

  /** Every diagnosis of the rule base, in the vocabulary's order. */
  public List<Outcome> diagnoses() {
    List<Outcome> ofWaves = verdict.diagnoses();
    return holter == null
        ? ofWaves
        : ofWaves.stream().map(each -> outcome(each.term().code())).toList();
  }

  /** The diagnoses that are present, urgent ones first. */
  public List<Outcome> present() {
    return diagnoses().stream()
        .filter(Outcome::isPresent)
        .sorted(Comparator.comparing(outcome -> outcome.term().kind()))
        .toList();
  }

  /** Remarks on the reading as a whole, such as that adult criteria may not apply. */
  public List<String> notes() {
    return verdict.findings().stream()
        .filter(outcome -> outcome.term().kind() == Term.Kind.NOTE && outcome.isPresent())
        .map(outcome -> outcome.term().words())
        .toList();
  }

  /** The firings behind the findings and diagnoses, in order within each verdict. */
  public List<Firing> firings() {
    if (holter == null) {
      return verdict.firings();
    }
    Stream<Firing> ofWaves =
        verdict.firings().stream().filter(f -> verdictOn(f.term().code()).equals(verdict));
    Stream<Firing> ofRhythm =
        holter.diagnoses().stream()
            .flatMap(total -> total.clearest().chain(total.term().code()).stream());
    return Stream.concat(ofWaves, ofRhythm).distinct().toList();
  }
}
