package io.wearbench.bench.link;

/** The far end of an in-memory link: a simulated instrument, or a script. */
public interface Peer {
  /** Starts a new connection; false if the instrument cannot be reached. */
  boolean connect();

  /** Takes bytes from the controller; false if the connection is gone. */
  boolean receive(byte[] bytes, int length);

  /** Gives the bytes that are due by now; -1 if the connection is gone. */
  int transmit(byte[] buffer);

  /** When the next bytes are due, or {@link Clock#NEVER}. */
  long nextDueNanos();
}
