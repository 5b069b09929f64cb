package org.roughbeat.cli.analyze;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roughbeat.analysis.Interpretation;
import org.roughbeat.batch.InOrder;
import org.roughbeat.batch.ResumableFile;
import org.roughbeat.cli.options.ProgressLine;
import org.roughbeat.files.AtomicFile;
import org.roughbeat.files.BadInputException;
import org.roughbeat.formats.RecordingFiles;
import org.roughbeat.report.ReportFormat;
import org.roughbeat.report.ReportOptions;
import org.roughbeat.report.ReportSeries;
import org.roughbeat.rules.BrokenRulesException;

/** Analyses many files on all cores. Each way of writing returns how many files failed. */
final class ArchiveRun {
  private final List<Path> paths;
  private final FileAnalyzer analyst;
  private final int threads;
  private final PrintWriter err;
  private final ReadWriteLock heap = new ReentrantReadWriteLock();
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
    run(
        jobs(Path.of("")).iterator(),
        0,
        job -> entry(job, series),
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
      run(
          jobs,
          done.items(),
          job -> entry(job, series),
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
    run(
        jobs(folder).map(named).iterator(),
        0,
        job ->
            resume && Files.exists(job.report())
                ? new Finished(job, "", null)
                : attempt(job, result -> save(job, format.write(result, options)), (r, e) -> ""),
        finished -> {});
    return failures;
  }

  private static String save(Job job, byte[] report) {
    AtomicFile.write(job.report(), report);
    return "";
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

  private Finished entry(Job job, ReportSeries series) {
    return attempt(job, series::entry, series::failure);
  }

  /** A bad file is one error. Broken rules, or a result that cannot be stored, end the run. */
  private Finished attempt(
      Job job,
      Function<Interpretation, String> report,
      BiFunction<String, String, String> failure) {
    List<Path> input = List.of(job.file());
    Interpretation result;
    try {
      result = withinMemory(input);
    } catch (BrokenRulesException e) {
      throw e;
    } catch (RuntimeException e) {
      String error =
          e instanceof BadInputException
              ? String.valueOf(e.getMessage())
              : job.file() + ": internal error: " + e;
      return new Finished(job, failure.apply(RecordingFiles.recordName(job.file()), error), error);
    }
    return new Finished(job, report.apply(analyst.keep(result, input)), null);
  }

  /**
   * A file that runs out of memory may only have lost it to another, so it is tried again alone.
   */
  private Interpretation withinMemory(List<Path> input) {
    try {
      return analyze(input, heap.readLock());
    } catch (BadInputException e) {
      if (threads == 1 || !(e.getCause() instanceof OutOfMemoryError)) {
        throw e;
      }
      return analyze(input, heap.writeLock());
    }
  }

  private Interpretation analyze(List<Path> input, Lock share) {
    share.lock();
    try {
      return analyst.analyze(input);
    } catch (OutOfMemoryError e) {
      throw BadInputException.outOfMemory(input.get(0).toString(), e);
    } finally {
      share.unlock();
    }
  }

  private void run(
      Iterator<Job> jobs, long done, Function<Job, Finished> work, Consumer<Finished> sink) {
    if (done == 0 && !jobs.hasNext()) {
      throw new BadInputException(paths.get(0), "no ECG files were found in it");
    }
    try (ProgressLine progress = new ProgressLine(err, done, () -> files().count())) {
      InOrder.map(
          jobs,
          threads,
          work,
          finished -> {
            sink.accept(finished);
            if (finished.error() != null) {
              failures++;
              progress.say(finished.error());
            }
            progress.step();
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
