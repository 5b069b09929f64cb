package org.roughbeat.cli.analyze;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roughbeat.analysis.Interpretation;
import org.roughbeat.files.BadInputException;
import org.roughbeat.rules.BrokenRulesException;

/**
 * Analyses a few files at a time, and takes them through each step together: the measuring, the
 * rules and the report. Each step then finds its code and data still in the processor's cache,
 * which saves about a seventh of the time. Thread-safe.
 */
final class FileBatches {
  /** With more, the results that wait cost the garbage collector what the cache saves. */
  private static final int SIZE = 8;

  /** Files that take longer gain nothing from a batch, and are better spread over the cores. */
  private static final long QUICK_NS = Duration.ofMillis(60).toNanos();

  private final FileAnalyzer analyst;
  private final int threads;

  /** Signals are too large to wait in numbers, so files whose reports show them go one by one. */
  private final boolean withoutSignal;

  private final ReadWriteLock heap = new ReentrantReadWriteLock();
  private volatile boolean quick;

  /** A file with what has been made of it so far, or with the reason why nothing can be. */
  record Attempt<T>(Path file, @Nullable T result, @Nullable String error) {
    /** A bad file is one error. Broken rules end the run. */
    private <R> Attempt<R> then(Function<T, R> step) {
      try {
        return new Attempt<>(file, result == null ? null : step.apply(result), error);
      } catch (BrokenRulesException e) {
        throw e;
      } catch (BadInputException e) {
        return new Attempt<>(file, null, String.valueOf(e.getMessage()));
      } catch (RuntimeException e) {
        return new Attempt<>(file, null, file + ": internal error: " + e);
      }
    }
  }

  FileBatches(FileAnalyzer analyst, int threads, boolean needsSignal) {
    this.analyst = analyst;
    this.withoutSignal = !needsSignal && analyst.canPrepare();
    this.threads = threads;
  }

  /** The items in their order: one at a time until the files have proved quick. */
  <T> Iterator<List<T>> of(Iterator<T> items) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return items.hasNext();
      }

      @Override
      public List<T> next() {
        List<T> batch = new ArrayList<>(List.of(items.next()));
        while (quick && batch.size() < SIZE && items.hasNext()) {
          batch.add(items.next());
        }
        return batch;
      }
    };
  }

  /** In the order of the files. */
  List<Attempt<Interpretation>> analyze(List<Path> files) {
    long startNs = System.nanoTime();
    List<Attempt<Supplier<Interpretation>>> measured = new ArrayList<>();
    files.forEach(file -> measured.add(new Attempt<>(file, file, null).then(this::withinMemory)));
    quick = withoutSignal && System.nanoTime() - startNs < QUICK_NS * files.size();
    return measured.stream().map(each -> each.then(Supplier::get)).toList();
  }

  /**
   * A file that runs out of memory may only have lost it to another, so it is tried again alone.
   */
  private Supplier<Interpretation> withinMemory(Path file) {
    try {
      return prepare(file, heap.readLock());
    } catch (BadInputException e) {
      if (threads == 1 || !(e.getCause() instanceof OutOfMemoryError)) {
        throw e;
      }
      return prepare(file, heap.writeLock());
    }
  }

  private Supplier<Interpretation> prepare(Path file, Lock share) {
    share.lock();
    try {
      if (withoutSignal) {
        return analyst.prepareWithoutSignal(file);
      }
      Interpretation result = analyst.analyze(List.of(file));
      return () -> result;
    } catch (OutOfMemoryError e) {
      throw BadInputException.outOfMemory(file.toString(), e);
    } finally {
      share.unlock();
    }
  }
}
