package io.wearbench.data.store;

import io.wearbench.base.Words;
import io.wearbench.base.time.SystemClock;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A thread downstream of the journal. Nothing waits for it but {@link #finish}, and it is never
 * interrupted.
 */
public final class Follower {
  private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
  private static final double LOOK_EVERY_S = 0.1;
  private static final double RETRY_AFTER_S = 30;

  /** The work. */
  public interface Task {
    /**
     * Does what is due; {@code last} means that all must be done now. It is called again after a
     * failure.
     */
    void catchUp(boolean last) throws IOException, SQLException;
  }

  private final Thread thread;
  private volatile boolean finishing;
  private volatile @Nullable Throwable failure;

  public Follower(String name, Task task) {
    thread = new Thread(() -> follow(task), name);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((dead, error) -> failure = error);
    thread.start();
  }

  /** Waits for the work to be done. Present, with the cause, if it could not be. */
  public Optional<String> finish() {
    finishing = true;
    while (thread.isAlive()) {
      SystemClock.pause(0.005);
    }
    return failure();
  }

  /** Present if its last attempt failed. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure).map(Words::cause);
  }

  /** Lets it end, without waiting for that. */
  public void dismiss() {
    finishing = true;
  }

  private void follow(Task task) {
    SystemClock clock = new SystemClock();
    long dueNanos = 0;
    for (boolean last = false; !last; ) {
      while (!finishing && clock.nanos() < dueNanos) {
        SystemClock.pause(LOOK_EVERY_S / 4);
      }
      last = finishing;
      try {
        task.catchUp(last);
        failure = null;
        dueNanos = clock.nanosAfter(LOOK_EVERY_S);
      } catch (IOException | SQLException | RuntimeException e) {
        LOG.warn("{} failed", thread.getName(), e);
        failure = e;
        dueNanos = clock.nanosAfter(RETRY_AFTER_S);
      }
    }
  }
}
