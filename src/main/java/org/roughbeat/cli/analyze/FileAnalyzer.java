package org.roughbeat.cli.analyze;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roughbeat.analysis.GivenBeats;
import org.roughbeat.analysis.Interpretation;
import org.roughbeat.analysis.Interpreter;
import org.roughbeat.cli.options.InputOptions;
import org.roughbeat.clinic.ReadingSettings;
import org.roughbeat.formats.ReadOptions;
import org.roughbeat.recording.Measurements;
import org.roughbeat.recording.Recording;
import org.roughbeat.recording.SignalStream;
import org.roughbeat.rules.RuleBase;
import org.roughbeat.workspace.InputDigest;

/** Analyses inputs as the command line's options say. Thread-safe. */
final class FileAnalyzer implements AutoCloseable {
  private final AnalysisOptions options;
  private final ReadOptions readOptions;
  private final RuleBase rules;
  private final PrintWriter err;
  private final Measurements known;
  private final Interpreter interpreter;
  private final @Nullable AnalysisRecorder keeper;

  FileAnalyzer(
      AnalysisOptions options, RuleBase rules, @Nullable AnalysisRecorder keeper, PrintWriter err) {
    this.err = err;
    this.keeper = keeper;
    this.options = options;
    this.readOptions = options.input.readOptions();
    this.rules = rules;
    Interpreter plain = new Interpreter(rules, options.methods.frontEnd());
    this.known = options.clinical.facts(rules, plain, readOptions, options.paper.settings());
    this.interpreter = plain.knowing(known);
  }

  RuleBase rules() {
    return rules;
  }

  /** All that shapes a result besides its file, to tell whether a run may be resumed. */
  String settings() {
    InputOptions input = options.input;
    return Arrays.asList(
            rules.digest(),
            input.ageYears,
            input.sex,
            input.patients,
            input.rateHz,
            input.unit,
            input.gainPerMv,
            input.channels,
            options.paper.settings(),
            options.beatsExtension,
            known,
            options.methods.detector,
            options.methods.method,
            options.keepSignal,
            options.patientId,
            options.workspace.folder)
        .toString();
  }

  /** Analyses and keeps a recording that came from no file. */
  Interpretation analyze(Recording recording) {
    Interpretation result =
        forPatientOf(recording, () -> InputDigest.of(recording))
            .interpret(readOptions.applyPatient(recording));
    return keeper == null
        ? result
        : keeper.keep(result, InputDigest.of(recording), List.of(), toKeep(result));
  }

  private Interpreter forPatientOf(Recording header, Supplier<String> inputDigest) {
    return keeper == null || options.clinical.previous != null
        ? interpreter
        : interpreter.knowing(keeper.previousOf(header, inputDigest));
  }

  private @Nullable ReadingSettings toKeep(Interpretation result) {
    return options.keepSignal
        ? ReadingSettings.of(result.recording().patient(), readOptions, options.paper.settings())
        : null;
  }

  /** Analyses one file, or several pictures of the strips of one ECG. */
  Interpretation analyze(List<Path> files) {
    Path file = files.get(0);
    if (options.beatsExtension != null) {
      return GivenBeats.interpret(interpreter, file, options.beatsExtension, readOptions);
    }
    try (SignalStream stream = open(files)) {
      return forPatientOf(stream.header(), () -> InputDigest.of(files, List.of()))
          .interpret(stream)
          .reopenedBy(() -> options.paper.open(files, readOptions));
    }
  }

  /** Whether {@link #prepareWithoutSignal} may stand for {@link #analyze}: nothing is stored. */
  boolean canPrepare() {
    return keeper == null && options.beatsExtension == null;
  }

  /** See {@link Interpreter#prepareWithoutSignal}. */
  Supplier<Interpretation> prepareWithoutSignal(Path file) {
    try (SignalStream stream = open(List.of(file))) {
      return interpreter.prepareWithoutSignal(stream);
    }
  }

  private SignalStream open(List<Path> files) {
    SignalStream stream = options.paper.open(files, readOptions);
    options.clinical.checkAgainst(stream.header(), err);
    return stream;
  }

  /** With a workspace, stores the result. Only what this returns may be shown. */
  Interpretation keep(Interpretation analysed, List<Path> files) {
    Interpretation result = options.clinical.compared(analysed);
    if (keeper == null) {
      return result;
    }
    String beats = options.beatsExtension;
    List<Path> others =
        beats == null ? List.of() : List.of(GivenBeats.annotationFile(files.get(0), beats));
    return keeper.keep(result, InputDigest.of(files, others), files, toKeep(result));
  }

  @Override
  public void close() {
    if (keeper != null) {
      keeper.close();
    }
  }
}
