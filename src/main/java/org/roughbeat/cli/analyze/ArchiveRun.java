package org.roughbeat.cli.analyze;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roughbeat.analysis.Interpretation;
import org.roughbeat.batch.InOrder;
import org.roughbeat.batch.ResumableFile;
import org.roughbeat.cli.analyze.FileBatches.Attempt;
import org.roughbeat.cli.options.ProgressLine;
import org.roughbeat.files.AtomicFile;
import org.roughbeat.files.BadInputException;
import org.roughbeat.formats.RecordingFiles;
import org.roughbeat.report.ReportFormat;
import org.roughbeat.report.ReportOptions;
import org.roughbeat.report.ReportSeries;

/** Analyses many files on all cores. Each way of writing returns how many files failed. */
final class ArchiveRun {
  private final List<Path> paths;
  private final FileAnalyzer analyst;
  private final int threads;
  private final PrintWriter err;

  private long entries;
  private long failures;

  /** A file, and for a folder of reports, where its report goes. */
  private record Job(Path file, Path report) {
    @Override
    public String toString() {
      return file.toString();
    }
  }

  private record Finished(Job job, String text, @Nullable String error) {}

  ArchiveRun(List<Path> paths, FileAnalyzer analyst, int threads, PrintWriter err) {
    this.paths = paths;
    this.analyst = analyst;
    this.threads = threads;
    this.err = err;
  }

  long toStream(ReportSeries series, PrintWriter out) {
    FileBatches batches = new FileBatches(analyst, threads, series.needsSignal());
    run(
        batches.of(jobs(Path.of("")).iterator()),
        0,
        batch -> entries(batch, batches, series),
        finished -> {
          out.print(separated(finished, series));
          if (out.checkError()) {
            throw new BadInputException("standard output", "could not be written in full");
          }
        });
    out.print(closing(series));
    return failures;
  }

  long toFile(Path target, ReportSeries series, String settings, boolean resume) {
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      AtomicFile.writeText(target, pipe -> toStream(series, new PrintWriter(pipe, true)));
      return failures;
    }
    Iterator<Job> jobs = jobs(target).iterator();
    try (ResumableFile file = ResumableFile.open(target, settings, resume, jobs)) {
      ResumableFile.Progress done = file.progress();
      entries = done.entries();
      failures = done.failures();
      if (done.items() > 0) {
        err.println("Resuming after " + done.items() + " files, of which " + failures + " failed.");
      }
      FileBatches batches = new FileBatches(analyst, threads, series.needsSignal());
      run(
          batches.of(jobs),
          done.items(),
          batch -> entries(batch, batches, series),
          finished ->
              file.add(finished.job(), separated(finished, series), finished.error() != null));
      file.finish(closing(series));
    }
    return failures;
  }

  /** The reports lie in the same subfolders as their ECGs. */
  long toFolder(Path folder, ReportFormat format, ReportOptions options, boolean resume) {
    Set<String> taken = new HashSet<>();
    Function<Job, Job> named =
        job -> new Job(job.file(), freeName(job.report(), format.extension(), taken));
    FileBatches singly = new FileBatches(analyst, threads, true);
    run(
        singly.of(jobs(folder).map(named).iterator()),
        0,
        batch ->
            batch.stream()
                .map(
                    job ->
                        resume && Files.exists(job.report())
                            ? new Finished(job, "", null)
                            : report(job, singly, format, options))
                .toList(),
        finished -> {});
    return failures;
  }

  private Finished report(
      Job job, FileBatches batches, ReportFormat format, ReportOptions options) {
    Attempt<Interpretation> attempt = batches.analyze(List.of(job.file())).get(0);
    kept(attempt)
        .ifPresent(result -> AtomicFile.write(job.report(), format.write(result, options)));
    return new Finished(job, "", attempt.error());
  }

  private static Path freeName(Path stem, String extension, Set<String> taken) {
    String name = stem.toString();
    for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
      name = stem + "-" + copy;
    }
    return Path.of(name + "." + extension);
  }

  private Stream<Job> jobs(Path output) {
    Path own = output.toAbsolutePath().normalize();
    return files()
        .filter(file -> paths.contains(file) || !isOutput(file, own))
        .map(
            file ->
                new Job(
                    file,
                    output.resolve(subfolder(file)).resolve(RecordingFiles.recordName(file))));
  }

  private Stream<Path> files() {
    return RecordingFiles.walk(paths);
  }

  /** The run's own reports, if they lie inside an input folder, are no inputs. */
  private boolean isOutput(Path file, Path output) {
    return file.toAbsolutePath().normalize().startsWith(output)
        && paths.stream().noneMatch(input -> input.toAbsolutePath().normalize().startsWith(output));
  }

  private Path subfolder(Path file) {
    Path parent = file.getParent();
    for (Path input : paths) {
      if (parent != null && parent.startsWith(input)) {
        return input.relativize(parent);
      }
    }
    return Path.of("");
  }

  private List<Finished> entries(List<Job> jobs, FileBatches batches, ReportSeries series) {
    Iterator<Job> inTurn = jobs.iterator();
    List<Finished> finished = new ArrayList<>();
    for (Attempt<Interpretation> each : batches.analyze(jobs.stream().map(Job::file).toList())) {
      String error = each.error();
      String text =
          error == null
              ? series.entry(kept(each).orElseThrow())
              : series.failure(RecordingFiles.recordName(each.file()), error);
      finished.add(new Finished(inTurn.next(), text, error));
    }
    return finished;
  }

  /** A result that cannot be stored ends the run. */
  private Optional<Interpretation> kept(Attempt<Interpretation> attempt) {
    return Optional.ofNullable(attempt.result())
        .map(result -> analyst.keep(result, List.of(attempt.file())));
  }

  private void run(
      Iterator<List<Job>> jobs,
      long done,
      Function<List<Job>, List<Finished>> work,
      Consumer<Finished> sink) {
    if (done == 0 && !jobs.hasNext()) {
      throw new BadInputException(paths.get(0), "no ECG files were found in it");
    }
    try (ProgressLine progress = new ProgressLine(err, done, () -> files().count())) {
      InOrder.map(
          jobs,
          threads,
          work,
          batch -> {
            for (Finished finished : batch) {
              sink.accept(finished);
              if (finished.error() != null) {
                failures++;
                progress.say(finished.error());
              }
              progress.step();
            }
          });
    }
  }

  private String separated(Finished finished, ReportSeries series) {
    if (finished.text().isEmpty()) {
      return "";
    }
    String before = entries++ == 0 ? series.opening() : series.separator();
    return before.isEmpty() ? finished.text() : before.concat(finished.text());
  }

  private String closing(ReportSeries series) {
    return (entries == 0 ? series.opening() : "") + series.closing();
  }
}
