package org.roughbeat.rules.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SessionPoolTest {
  private final List<Integer> disposed = new ArrayList<>();
  private final SessionPool<Integer> pool =
      new SessionPool<>(new AtomicInteger()::incrementAndGet, disposed::add, 3);

  private int next() {
    return pool.run(session -> session);
  }

  @Test
  void sessionIsUsedAgainUntilItIsRetired() {
    assertThat(Stream.generate(this::next).limit(5).toList()).containsExactly(1, 1, 1, 2, 2);
    assertThat(disposed).containsExactly(1);
  }

  @Test
  void busySessionIsNotLentTwice() {
    List<Integer> both = pool.run(outer -> List.of(outer, next()));

    assertThat(both).containsExactly(1, 2);
  }

  @Test
  void sessionThatFailedIsNotUsedAgain() {
    assertThatThrownBy(
            () ->
                pool.run(
                    session -> {
                      throw new IllegalStateException("a rule failed");
                    }))
        .hasMessage("a rule failed");

    assertThat(disposed).containsExactly(1);
    assertThat(next()).isEqualTo(2);
  }
}
