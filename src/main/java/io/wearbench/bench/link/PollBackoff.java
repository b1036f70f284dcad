package io.wearbench.bench.link;

import io.wearbench.base.time.Clock;

/**
 * Decides when to poll for a reply. The polls are close together just after a command and then
 * spread out, so a fast reply is seen early and a slow reply costs few polls.
 */
final class PollBackoff {
  /** No sleep is taken this soon after a command, because the shortest sleep is about as long. */
  private static final long BUSY_POLL_NANOS = 100_000;

  private static final long MAX_INTERVAL_NANOS = 1_000_000;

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
    return sinceNanos < BUSY_POLL_NANOS
        ? nowNanos
        : nowNanos + Math.min(MAX_INTERVAL_NANOS, sinceNanos / 8);
  }
}
