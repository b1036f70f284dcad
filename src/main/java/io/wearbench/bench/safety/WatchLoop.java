package io.wearbench.bench.safety;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import io.wearbench.bench.instrument.Pending;
import io.wearbench.bench.instrument.PollTask;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;

/**
 * Runs the watches whenever the control thread waits, for a time or for an instrument. No watch
 * blocks, so a slow instrument delays no other. Only this loop feeds the watchdogs, so they expire
 * if the control thread stops calling it for any reason.
 */
public final class WatchLoop implements PollTask {
  private static final double POLL_S = 0.002;

  private final Clock clock;
  private List<PollTask> watches = List.of();
  private volatile long stallLimitNanos = Clock.NEVER;
  private volatile long lastTickNanos;

  public WatchLoop(Clock clock) {
    this.clock = clock;
  }

  /** Runs these watches in this order, on a bench whose outputs are off. */
  public void watch(List<PollTask> next) {
    stallLimitNanos = Clock.NEVER;
    watches = List.copyOf(next);
  }

  /** Runs these watches on a live bench. A gap of {@code watchdogS} between ticks is a stall. */
  public void watchLive(List<PollTask> next, double watchdogS) {
    watches = List.copyOf(next);
    lastTickNanos = clock.nanos();
    stallLimitNanos = Clock.toNanos(watchdogS);
  }

  /** Whether the bench is live and the ticks have stopped. Any thread may call this. */
  public boolean isStalled() {
    long limitNanos = stallLimitNanos;
    return clock.nanos() - lastTickNanos > limitNanos;
  }

  @Override
  public long tick() {
    if (isStalled()) {
      String time = Dimension.TIME.format(Clock.toSeconds(clock.nanos() - lastTickNanos));
      throw BenchFault.hold(
          "the controller stalled for " + time + ", longer than the watchdog time");
    }
    lastTickNanos = clock.nanos();
    long nextNanos = Clock.NEVER;
    for (PollTask watch : watches) {
      nextNanos = Math.min(nextNanos, watch.tick());
    }
    return nextNanos;
  }

  public void sleep(double seconds) {
    sleepUntil(clock.nanosAfter(seconds), () -> false);
  }

  /** Sleeps until the deadline, or until a watch has made {@code done} true. */
  public void sleepUntil(long deadlineNanos, BooleanSupplier done) {
    for (long nextNanos = tick();
        clock.nanos() < deadlineNanos && !done.getAsBoolean();
        nextNanos = tick()) {
      clock.sleepUntil(Math.min(nextNanos, deadlineNanos));
    }
  }

  /** Waits for a reading. The reading's link has a deadline, so the wait is limited. */
  public <T> T await(Pending<T> pending) {
    Optional<T> result = pending.poll();
    while (result.isEmpty()) {
      long nextNanos = tick();
      clock.sleepUntil(Math.min(nextNanos, pending.nextPollNanos()));
      result = pending.poll();
    }
    return result.get();
  }

  /** Runs a long calculation on another thread while the watches run. No virtual time passes. */
  public void compute(Runnable work) {
    FutureTask<Boolean> task = new FutureTask<>(work, true);
    Thread thread = new Thread(task, "calculation");
    thread.setDaemon(true);
    thread.start();
    while (!task.isDone()) {
      tick();
      SystemClock.pause(POLL_S);
    }
    try {
      task.get();
    } catch (InterruptedException | ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }
}
