package io.wearbench.base.time;

import java.util.concurrent.locks.LockSupport;

/** Real time. */
public final class SystemClock implements Clock {
  private final long originNanos = System.nanoTime();

  @Override
  public long nanos() {
    return System.nanoTime() - originNanos;
  }

  @Override
  public long epochMs() {
    return System.currentTimeMillis();
  }

  @Override
  public void sleepUntil(long deadlineNanos) {
    for (long left = deadlineNanos - nanos(); left > 0; left = deadlineNanos - nanos()) {
      LockSupport.parkNanos(left);
    }
  }

  /** Sleeps in real time. Only threads that serve people or files may use this, never the bench. */
  public static void pause(double seconds) {
    SystemClock clock = new SystemClock();
    clock.sleepUntil(clock.nanosAfter(seconds));
  }
}
