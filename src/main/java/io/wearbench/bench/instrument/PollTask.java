package io.wearbench.bench.instrument;

import io.wearbench.base.time.Clock;

/** Work that must continue while the control thread waits for an instrument. */
public interface PollTask {
  PollTask NOTHING = () -> Clock.NEVER;

  /**
   * Does the work that is due without blocking, and returns the time of its next work in
   * nanoseconds. The task may throw to end the wait.
   */
  long tick();
}
