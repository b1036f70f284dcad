package io.wearbench.web;

import io.wearbench.base.time.Clock;
import java.io.IOException;

/**
 * Costly work, one piece at a time and with a rest after each, so that it takes a small share of
 * one core.
 */
final class Pacer {
  private static final double REST_PER_WORK = 4;
  private static final double LONGEST_REST_S = 2;

  /** A person's few requests in a row are not kept waiting. */
  private static final double FREE_REST_S = 1;

  interface Work<T> {
    T run() throws IOException;
  }

  private final Clock clock;
  private long restedNanos;

  Pacer(Clock clock) {
    this.clock = clock;
  }

  synchronized <T> T run(Work<T> work) throws IOException {
    clock.sleepUntil(restedNanos - Clock.toNanos(FREE_REST_S));
    long startNanos = clock.nanos();
    try {
      return work.run();
    } finally {
      double restS =
          Math.min(LONGEST_REST_S, REST_PER_WORK * Clock.toSeconds(clock.nanos() - startNanos));
      restedNanos = Math.max(restedNanos, clock.nanos()) + Clock.toNanos(restS);
    }
  }
}
