package io.wearbench.bench.link;

import io.wearbench.base.time.Clock;

/**
 * When to look again for a reply. Soon after a command the looks come close together, so that a
 * quick instrument is not kept waiting, and a slow one costs few of them.
 */
final class PollBackoff {
  /**
   * The system's shortest sleep takes about this long, so there is none so soon after a command.
   */
  private static final long WAKEFUL_NANOS = 100_000;

  private static final long MOST_NANOS = 1_000_000;

  private final Clock clock;
  private volatile long sentNanos;

  PollBackoff(Clock clock) {
    this.clock = clock;
  }

  void sent() {
    sentNanos = clock.nanos();
  }

  long nextNanos() {
    long nowNanos = clock.nanos();
    long sinceNanos = nowNanos - sentNanos;
    return sinceNanos < WAKEFUL_NANOS ? nowNanos : nowNanos + Math.min(MOST_NANOS, sinceNanos / 8);
  }
}
