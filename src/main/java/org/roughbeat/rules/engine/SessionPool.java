package org.roughbeat.rules.engine;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Drools sessions that wait for their next run, since one that has run before is several times
 * faster than a new one. Drools keeps a deleted fact until the rules that matched it are evaluated
 * again, which for some may be never, so a session is retired after some runs. Thread-safe.
 *
 * @param <S> a session, with whatever its user keeps beside it
 */
public final class SessionPool<S> {
  private final Supplier<S> open;
  private final Consumer<S> dispose;
  private final int mostRuns;
  private final Queue<Used<S>> idle = new ConcurrentLinkedQueue<>();

  private record Used<S>(S session, int runs) {}

  public SessionPool(Supplier<S> open, Consumer<S> dispose, int mostRuns) {
    this.open = open;
    this.dispose = dispose;
    this.mostRuns = mostRuns;
  }

  /**
   * Lends a session to the work, which leaves it without facts. One that fails is not used again.
   */
  public <R> R run(Function<S, R> work) {
    Used<S> waiting = idle.poll();
    Used<S> used = waiting == null ? new Used<>(open.get(), 0) : waiting;
    boolean keep = false;
    try {
      R result = work.apply(used.session);
      keep = used.runs + 1 < mostRuns;
      return result;
    } finally {
      if (keep) {
        idle.add(new Used<>(used.session, used.runs + 1));
      } else {
        dispose.accept(used.session);
      }
    }
  }
}
