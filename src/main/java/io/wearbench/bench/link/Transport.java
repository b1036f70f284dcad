package io.wearbench.bench.link;

/** A byte stream to one instrument. Every method fails with {@link LinkException}. */
public interface Transport {
  /** Opens the stream, and closes it first if it was open. */
  void open();

  /** Writes the bytes without waiting for the instrument. */
  void write(byte[] bytes);

  /** Returns the number of bytes read, or 0 if none came by the deadline, which may be past. */
  int read(byte[] buffer, long deadlineNanos);

  /** The time at which a busy owner should next poll for a reply. */
  long nextPollNanos();

  /**
   * Connects to another TCP port of the instrument and disconnects, which makes some instruments
   * drop a dead socket. False if that fails.
   */
  default boolean connectOnce(int port) {
    return false;
  }

  void close();
}
