package io.wearbench.base;

import io.wearbench.base.time.SystemClock;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Repeats a task on its own thread, so that the task cannot delay a cycle. Only {@link #finish}
 * waits for the thread, and the thread is never interrupted.
 */
public final class BackgroundWorker {
  private static final Logger LOG = LoggerFactory.getLogger(BackgroundWorker.class);
  private static final double INTERVAL_S = 0.1;
  private static final double RETRY_AFTER_S = 30;

  /** The work that is repeated, even after a failure. */
  public interface Task {
    /** Does the work that is due. If {@code last} is true, all remaining work must be done. */
    void catchUp(boolean last) throws IOException, SQLException;
  }

  private final Thread thread;
  private volatile boolean finishing;
  private volatile @Nullable Throwable failure;

  public BackgroundWorker(String name, Task task) {
    thread = new Thread(() -> repeat(task), name);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((dead, error) -> failure = error);
    thread.start();
  }

  /** Runs the task one last time, and waits for it. Returns the cause if it failed. */
  public Optional<String> finish() {
    finishing = true;
    while (thread.isAlive()) {
      SystemClock.pause(0.005);
    }
    return failure();
  }

  /** The cause, if the latest run of the task failed. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure).map(Words::cause);
  }

  /** Runs the task one last time, but does not wait for it. */
  public void finishWithoutWaiting() {
    finishing = true;
  }

  private void repeat(Task task) {
    SystemClock clock = new SystemClock();
    long dueNanos = 0;
    for (boolean last = false; !last; ) {
      while (!finishing && clock.nanos() < dueNanos) {
        SystemClock.pause(INTERVAL_S / 4);
      }
      last = finishing;
      try {
        task.catchUp(last);
        failure = null;
        dueNanos = clock.nanosAfter(INTERVAL_S);
      } catch (IOException | SQLException | RuntimeException e) {
        LOG.warn("{} failed", thread.getName(), e);
        failure = e;
        dueNanos = clock.nanosAfter(RETRY_AFTER_S);
      }
    }
  }
}
