package io.wearbench.base.time;

/** Simulated time, which passes only while its owner thread sleeps. Other threads may read it. */
public final class VirtualClock implements Clock {
  private static final long MIN_REAL_SLEEP_NANOS = 1_000_000;
  private static final long MAX_CATCH_UP_NANOS = 200_000_000;

  private final long startEpochMs;
  private final double speed;
  private final SystemClock real = new SystemClock();
  private volatile long nowNanos;
  private double realDueNanos;

  /** Runs as fast as the processor allows. */
  public VirtualClock(long startEpochMs) {
    this(startEpochMs, Double.POSITIVE_INFINITY);
  }

  /** Runs at most {@code speed} times as fast as real time. */
  public VirtualClock(long startEpochMs, double speed) {
    this.startEpochMs = startEpochMs;
    this.speed = speed;
  }

  @Override
  public long nanos() {
    return nowNanos;
  }

  @Override
  public long epochMs() {
    return startEpochMs + nowNanos / 1_000_000;
  }

  @Override
  public void sleepUntil(long deadlineNanos) {
    long stepNanos = deadlineNanos - nowNanos;
    if (stepNanos <= 0) {
      return;
    }
    if (Double.isFinite(speed)) {
      long realNanos = real.nanos();
      realDueNanos =
          Math.max(realDueNanos, (double) (realNanos - MAX_CATCH_UP_NANOS)) + stepNanos / speed;
      if ((long) realDueNanos - realNanos > MIN_REAL_SLEEP_NANOS) {
        real.sleepUntil((long) realDueNanos);
      }
    }
    nowNanos = deadlineNanos;
  }

  @Override
  public void idleInRealTime() {
    SystemClock.pause(0.05);
  }
}
