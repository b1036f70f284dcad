package io.wearbench.bench.safety;

import io.wearbench.base.time.SystemClock;

/**
 * Switches the heating off from its own thread if the control thread hangs. On a rig without a
 * watchdog this is the only protection against a hang, and it dies with the process.
 */
public final class StallWatchdog implements AutoCloseable {
  private static final double POLL_S = 0.1;

  private volatile boolean closed;

  public StallWatchdog(WatchLoop watchLoop, SafeState safeState) {
    Thread thread = new Thread(() -> watch(watchLoop, safeState), "stall-watchdog");
    thread.setDaemon(true);
    thread.start();
  }

  private void watch(WatchLoop watchLoop, SafeState safeState) {
    boolean fired = false;
    while (!closed) {
      boolean stalled = watchLoop.isStalled();
      if (stalled && !fired) {
        safeState.sendOff();
      }
      fired = stalled;
      SystemClock.pause(POLL_S);
    }
  }

  @Override
  public void close() {
    closed = true;
  }
}
