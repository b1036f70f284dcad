package io.wearbench.bench.instrument;

import io.wearbench.base.time.Clock;

/** Work that must go on while the control thread waits for an instrument. */
public interface PollTask {
  PollTask NOTHING = () -> Clock.NEVER;

  /**
   * Does what is due, without blocking, and returns when it next has something to do. It may throw
   * to end the wait.
   */
  long tick();
}
