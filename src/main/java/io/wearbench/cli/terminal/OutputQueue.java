package io.wearbench.cli.terminal;

import io.wearbench.base.time.SystemClock;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Text on its way to a terminal that may stop taking it, as after Ctrl-S or on a dead SSH link. A
 * thread of its own does the waiting, and keeps the order.
 */
final class OutputQueue implements AutoCloseable {
  private static final double LOOK_EVERY_S = 0.02;

  private record Text(PrintWriter target, String text) {}

  private final Queue<Text> texts = new ConcurrentLinkedQueue<>();
  private volatile boolean closed;

  OutputQueue() {
    Thread thread = new Thread(this::print, "output");
    thread.setDaemon(true);
    thread.start();
  }

  /** A writer that never waits for {@code target}. */
  PrintWriter before(PrintWriter target) {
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
      SystemClock.pause(LOOK_EVERY_S / 4);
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
      SystemClock.pause(LOOK_EVERY_S);
    }
  }
}
