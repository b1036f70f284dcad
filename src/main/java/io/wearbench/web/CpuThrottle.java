package io.wearbench.web;

import io.wearbench.base.time.Clock;
import java.io.IOException;

/** Runs costly tasks one at a time, with a rest after each, so they use only part of one core. */
final class CpuThrottle {
  private static final double REST_PER_WORK = 4;
  private static final double MAX_REST_S = 2;

  /** This much of the rest is skipped, so that a few requests in a row do not have to wait. */
  private static final double SKIPPED_REST_S = 1;

  interface Work<T> {
    T run() throws IOException;
  }

  private final Clock clock;
  private long restEndNanos;

  CpuThrottle(Clock clock) {
    this.clock = clock;
  }

  synchronized <T> T run(Work<T> work) throws IOException {
    clock.sleepUntil(restEndNanos - Clock.toNanos(SKIPPED_REST_S));
    long startNanos = clock.nanos();
    try {
      return work.run();
    } finally {
      double restS =
          Math.min(MAX_REST_S, REST_PER_WORK * Clock.toSeconds(clock.nanos() - startNanos));
      restEndNanos = Math.max(restEndNanos, clock.nanos()) + Clock.toNanos(restS);
    }
  }
}
