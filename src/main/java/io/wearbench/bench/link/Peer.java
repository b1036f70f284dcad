package io.wearbench.bench.link;

/** The far end of an in-memory link: a simulated instrument, or a script. */
public interface Peer {
  /** Starts a new connection. Returns false if the instrument cannot be reached. */
  boolean connect();

  /** Takes bytes from the controller. Returns false if the connection is gone. */
  boolean receive(byte[] bytes, int length);

  /** Copies the bytes that are due, and returns their count, or -1 if the connection is gone. */
  int transmit(byte[] buffer);

  /** When the next bytes are due, or {@link Clock#NEVER}. */
  long nextDueNanos();
}
