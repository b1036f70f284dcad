package io.wearbench.link;

import io.wearbench.time.Clock;

/**
 * When to look again for a reply. Soon after a command the looks come close together, so that a
 * quick instrument is not kept waiting, and a slow one costs few of them.
 */
final class Looks {
  private static final long LEAST_NANOS = 10_000;
  private static final long MOST_NANOS = 1_000_000;

  private final Clock clock;
  private volatile long sentNanos;

  Looks(Clock clock) {
    this.clock = clock;
  }

  void sent() {
    sentNanos = clock.nanos();
  }

  long nextNanos() {
    long nowNanos = clock.nanos();
    return nowNanos + Math.max(LEAST_NANOS, Math.min(MOST_NANOS, (nowNanos - sentNanos) / 8));
  }
}
