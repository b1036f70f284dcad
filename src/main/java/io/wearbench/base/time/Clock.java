package io.wearbench.base.time;

/** Durations come from {@link #nanos}, so a step in the wall clock changes none of them. */
public interface Clock {
  /** A deadline that never comes. */
  long NEVER = Long.MAX_VALUE;

  /** Monotonic time, counted from zero when the clock was made. */
  long nanos();

  /** Wall-clock time, for timestamps alone. */
  long epochMs();

  void sleepUntil(long deadlineNanos);

  /** Called while waiting for a person, so that a virtual clock does not race ahead of them. */
  default void dawdle() {}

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
