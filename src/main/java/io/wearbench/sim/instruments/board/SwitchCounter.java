package io.wearbench.sim.instruments.board;

import io.wearbench.base.time.Clock;
import io.wearbench.sim.world.Timeline;

/** Computes the number of gate periods from the time. There are too many to simulate each. */
final class SwitchCounter {
  private final Timeline timeline;
  private long startCount;
  private long planned;
  private long startNanos;
  private double frequencyHz;

  SwitchCounter(Timeline timeline) {
    this.timeline = timeline;
  }

  /** The number of periods that have begun. */
  long count() {
    long begun = 1 + (long) Math.floor(timeline.secondsSince(startNanos) * frequencyHz);
    return startCount + Math.min(planned, begun);
  }

  void set(long count) {
    startCount = count;
    planned = 0;
  }

  void start(long periods, double hertz) {
    planned = periods;
    frequencyHz = hertz;
    startNanos = timeline.nowNanos();
  }

  /** Under a static bias, the counter counts whole milliseconds. */
  void startBias() {
    start(Long.MAX_VALUE - startCount, 1000);
    startNanos += Clock.toNanos(1e-3);
  }

  void finish() {
    set(startCount + planned);
  }

  void stop() {
    set(count());
  }
}
