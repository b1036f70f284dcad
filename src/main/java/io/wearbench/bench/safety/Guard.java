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
 * Keeps the watches going whenever the control thread waits, for time or for an instrument. No
 * watch ever blocks, so a slow instrument delays no other. The watchdogs are fed from here alone:
 * if the control thread stops coming by, for any reason, they expire.
 */
public final class Guard implements PollTask {
  private static final double LOOK_EVERY_S = 0.002;

  private final Clock clock;
  private List<PollTask> watches = List.of();
  private volatile long patienceNanos = Clock.NEVER;
  private volatile long lastTickNanos;

  public Guard(Clock clock) {
    this.clock = clock;
  }

  /** Keeps these going, in this order, with nothing switched on. */
  public void watch(List<PollTask> next) {
    patienceNanos = Clock.NEVER;
    watches = List.copyOf(next);
  }

  /**
   * The same on a live bench, whose watchdogs will have fired if ticks are {@code watchdogS} apart.
   */
  public void watchLive(List<PollTask> next, double watchdogS) {
    watches = List.copyOf(next);
    lastTickNanos = clock.nanos();
    patienceNanos = Clock.toNanos(watchdogS);
  }

  /** From any thread: whether the bench is live and the control thread has stopped coming by. */
  public boolean isStalled() {
    long patience = patienceNanos;
    return clock.nanos() - lastTickNanos > patience;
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

  /** Waits for a reading, whose link has a deadline of its own. */
  public <T> T await(Pending<T> pending) {
    Optional<T> result = pending.poll();
    while (result.isEmpty()) {
      long nextNanos = tick();
      clock.sleepUntil(Math.min(nextNanos, pending.nextLookNanos()));
      result = pending.poll();
    }
    return result.get();
  }

  /**
   * Does a long calculation on another thread, so that the watches go on. No virtual time passes.
   */
  public void compute(Runnable work) {
    FutureTask<Boolean> task = new FutureTask<>(work, true);
    Thread thread = new Thread(task, "calculation");
    thread.setDaemon(true);
    thread.start();
    while (!task.isDone()) {
      tick();
      SystemClock.pause(LOOK_EVERY_S);
    }
    try {
      task.get();
    } catch (InterruptedException | ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }
}
