package io.wearbench.base.time;

/** A source of time. Durations use {@link #nanos}, so a step of the wall clock changes none. */
public interface Clock {
  /** A deadline that never comes. */
  long NEVER = Long.MAX_VALUE;

  /** Monotonic time, counted from zero when the clock was made. */
  long nanos();

  /** Wall-clock time, which is only for timestamps. */
  long epochMs();

  void sleepUntil(long deadlineNanos);

  /**
   * Called while waiting for a person, so that a virtual clock does not run far ahead meanwhile.
   */
  default void idleInRealTime() {}

  default long nanosAfter(double seconds) {
    return nanos() + toNanos(seconds);
  }

  static long toNanos(double seconds) {
    return Math.round(seconds * 1e9);
  }

  static double toSeconds(long nanos) {
    return nanos / 1e9;
  }
}
