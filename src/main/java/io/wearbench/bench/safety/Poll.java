package io.wearbench.bench.safety;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Pending;
import io.wearbench.bench.instrument.PollTask;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Repeats one kind of reading at an interval, one reading at a time, without blocking. */
public final class Poll<T> implements PollTask {
  private final String source;
  private final Supplier<Pending<T>> start;
  private final Consumer<T> handler;
  private final Clock clock;
  private final double timeoutS;
  private @Nullable Pending<T> pending;
  private double intervalS;
  private long startedNanos = Long.MIN_VALUE / 2;

  /** The poll holds the run if one reading takes longer than {@code timeoutS}. */
  public Poll(
      String source,
      Supplier<Pending<T>> start,
      Consumer<T> handler,
      double intervalS,
      double timeoutS,
      Clock clock) {
    this.source = source;
    this.start = start;
    this.handler = handler;
    this.intervalS = intervalS;
    this.timeoutS = timeoutS;
    this.clock = clock;
  }

  /** An infinite interval starts no more readings. */
  public void setInterval(double seconds) {
    intervalS = seconds;
  }

  /** Starts the next reading now, whatever the interval. */
  void pollNow() {
    startedNanos = Long.MIN_VALUE / 2;
  }

  @Override
  public long tick() {
    long nowNanos = clock.nanos();
    if (pending == null && nowNanos >= dueNanos()) {
      startedNanos = nowNanos;
      pending = start.get();
    }
    if (pending == null) {
      return dueNanos();
    }
    Optional<T> result = pending.poll();
    if (result.isPresent()) {
      pending = null;
      handler.accept(result.get());
      return dueNanos();
    }
    long deadlineNanos = startedNanos + Clock.toNanos(timeoutS);
    if (nowNanos >= deadlineNanos) {
      throw BenchFault.hold(
          source + " has given no reading for " + Dimension.TIME.format(timeoutS));
    }
    return Math.min(deadlineNanos, pending.nextPollNanos());
  }

  private long dueNanos() {
    return Double.isFinite(intervalS) ? startedNanos + Clock.toNanos(intervalS) : Clock.NEVER;
  }
}
