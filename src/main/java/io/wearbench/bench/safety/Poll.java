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
  private final Consumer<T> take;
  private final Clock clock;
  private final double patienceS;
  private @Nullable Pending<T> pending;
  private double intervalS;
  private long startedNanos = Long.MIN_VALUE / 2;

  /** The poll holds the run if one reading takes longer than {@code timeoutS}. */
  public Poll(
      String source,
      Supplier<Pending<T>> start,
      Consumer<T> take,
      double intervalS,
      double patienceS,
      Clock clock) {
    this.source = source;
    this.start = start;
    this.take = take;
    this.intervalS = intervalS;
    this.patienceS = patienceS;
    this.clock = clock;
  }

  /** An infinite interval starts no more readings. */
  public void setInterval(double seconds) {
    intervalS = seconds;
  }

  /** Starts the next reading now, whatever the interval. */
  void askAgain() {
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
      take.accept(result.get());
      return dueNanos();
    }
    long giveUpNanos = startedNanos + Clock.toNanos(patienceS);
    if (nowNanos >= giveUpNanos) {
      throw BenchFault.hold(
          source + " has given no reading for " + Dimension.TIME.format(patienceS));
    }
    return Math.min(giveUpNanos, pending.nextLookNanos());
  }

  private long dueNanos() {
    return Double.isFinite(intervalS) ? startedNanos + Clock.toNanos(intervalS) : Clock.NEVER;
  }
}
