package io.wearbench.campaign;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.PollTask;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Requests from other threads, which the control thread takes during its waits. */
public final class RequestQueue implements PollTask {
  /** A cycle this near to its end is finished first, so that a stop costs no data. */
  private static final double GRACE_S = 2;

  private static final double LOOK_EVERY_S = 0.5;

  private final Queue<Request> queue = new ConcurrentLinkedQueue<>();
  private final Clock clock;
  private long stepEndNanos = Clock.NEVER;
  private volatile long lookedNanos;

  public RequestQueue(Clock clock) {
    this.clock = clock;
    this.lookedNanos = clock.nanos();
  }

  public void submit(Request request) {
    queue.add(request);
  }

  /** Says when the step under way will end, or {@link Clock#NEVER} if none is. */
  public void stepEndsAt(long nanos) {
    stepEndNanos = nanos;
  }

  @Override
  public long tick() {
    lookedNanos = clock.nanos();
    if (stepEndNanos > clock.nanosAfter(GRACE_S)) {
      for (Request request = queue.poll(); request != null; request = queue.poll()) {
        if (request.kind() == Request.Kind.PAUSE
            || request.kind() == Request.Kind.STOP
            || request.kind() == Request.Kind.INTERRUPT) {
          throw new Interruption(request);
        }
      }
    }
    return clock.nanosAfter(LOOK_EVERY_S);
  }

  /** A request that came too late for this inbox still counts for the next. */
  public void passTo(RequestQueue next) {
    queue.forEach(next::submit);
  }

  public boolean holds(Request.Kind kind) {
    return queue.stream().anyMatch(request -> request.kind() == kind);
  }

  /** How many of the waiting requests hand in an entry. */
  public long waitingEntries() {
    return queue.stream().filter(request -> request.entry().isPresent()).count();
  }

  public boolean isEmpty() {
    return queue.isEmpty();
  }

  /** From any thread: how long ago the control thread last came by. */
  public double silentS() {
    return Clock.toSeconds(clock.nanos() - lookedNanos);
  }

  Optional<Request> take() {
    lookedNanos = clock.nanos();
    return Optional.ofNullable(queue.poll());
  }

  boolean holdsInterrupt() {
    return holds(Request.Kind.INTERRUPT);
  }
}
