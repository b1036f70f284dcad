package io.wearbench.web;

import io.wearbench.base.time.Clock;

/** Limits the rate of requests with a token bucket, which allows short bursts. */
final class RateLimiter {
  private static final double BURST_S = 5;

  private final double permitsPerS;
  private final Clock clock;
  private double permits;
  private long lastNanos;

  RateLimiter(double permitsPerS, Clock clock) {
    this.permitsPerS = permitsPerS;
    this.clock = clock;
    this.permits = BURST_S * permitsPerS;
    this.lastNanos = clock.nanos();
  }

  synchronized void acquire() {
    long nowNanos = clock.nanos();
    permits =
        Math.min(
            BURST_S * permitsPerS, permits + permitsPerS * Clock.toSeconds(nowNanos - lastNanos));
    lastNanos = nowNanos;
    if (permits < 1) {
      throw new HttpError(429, "There are too many requests. Try again in a second.");
    }
    permits--;
  }
}
