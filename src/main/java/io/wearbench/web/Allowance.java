package io.wearbench.web;

import io.wearbench.base.time.Clock;

/** A rate with some room for bursts. */
final class Allowance {
  private static final double BURST_S = 5;

  private final double perS;
  private final Clock clock;
  private double left;
  private long lastNanos;

  Allowance(double perS, Clock clock) {
    this.perS = perS;
    this.clock = clock;
    this.left = BURST_S * perS;
    this.lastNanos = clock.nanos();
  }

  synchronized void spend() {
    long nowNanos = clock.nanos();
    left = Math.min(BURST_S * perS, left + perS * Clock.toSeconds(nowNanos - lastNanos));
    lastNanos = nowNanos;
    if (left < 1) {
      throw new HttpError(429, "There are too many requests. Try again in a second.");
    }
    left--;
  }
}
