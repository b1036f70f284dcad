package io.wearbench.bench.safety;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Gpio;
import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.rig.Rig;

/** Sends pulses to the timer that holds a Pi's load switch closed. */
final class Heartbeat implements PollTask {
  /** The timer is an RC circuit, and may expire after only this fraction of its nominal time. */
  private static final double MIN_TIMER_FRACTION = 0.75;

  private final Gpio gpio;
  private final Rig.Protection protection;
  private final Clock clock;
  private long lastNanos;

  Heartbeat(Gpio gpio, Rig.Protection protection, Clock clock) {
    this.gpio = gpio;
    this.protection = protection;
    this.clock = clock;
    gpio.feedHeartbeat();
    lastNanos = clock.nanos();
  }

  @Override
  public long tick() {
    long intervalNanos = Clock.toNanos(protection.pollS());
    long sinceNanos = clock.nanos() - lastNanos;
    // The timer does not latch. A late pulse would close the switch again and hide the gap.
    if (sinceNanos > Clock.toNanos(MIN_TIMER_FRACTION * protection.watchdogS())) {
      throw BenchFault.hold("the Pi's heartbeat came too late");
    }
    if (sinceNanos >= intervalNanos) {
      gpio.feedHeartbeat();
      lastNanos = clock.nanos();
    }
    return lastNanos + intervalNanos;
  }
}
