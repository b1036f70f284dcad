package io.wearbench.cli.terminal;

import io.wearbench.base.time.SystemClock;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Queues text for a terminal that may block, as after Ctrl-S or on a dead SSH link. A separate
 * thread prints the text in order.
 */
final class OutputQueue implements AutoCloseable {
  private static final double POLL_INTERVAL_S = 0.02;

  private record Text(PrintWriter target, String text) {}

  private final Queue<Text> texts = new ConcurrentLinkedQueue<>();
  private volatile boolean closed;

  OutputQueue() {
    Thread thread = new Thread(this::print, "output");
    thread.setDaemon(true);
    thread.start();
  }

  /** A writer that never waits for {@code target}. */
  PrintWriter writerFor(PrintWriter target) {
    return new PrintWriter(
        new StringWriter() {
          @Override
          public void flush() {
            texts.add(new Text(target, toString()));
            getBuffer().setLength(0);
          }
        },
        true);
  }

  boolean isEmpty() {
    return texts.isEmpty();
  }

  /** Waits until the terminal has taken everything. */
  @Override
  public void close() {
    while (!texts.isEmpty()) {
      SystemClock.pause(POLL_INTERVAL_S / 4);
    }
    closed = true;
  }

  private void print() {
    while (!closed) {
      for (Text next = texts.peek(); next != null; next = texts.peek()) {
        next.target().print(next.text());
        next.target().flush();
        texts.remove();
      }
      SystemClock.pause(POLL_INTERVAL_S);
    }
  }
}
