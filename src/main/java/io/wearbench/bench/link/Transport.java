package io.wearbench.bench.link;

import io.wearbench.base.time.Clock;

/** A byte stream to one instrument. Every method fails with {@link LinkException}. */
public interface Transport {
  /** A stream to a real port, not yet open. */
  static Transport to(Address address, LinkSettings settings, Clock clock) {
    return address instanceof Address.Tcp tcp
        ? new TcpTransport(tcp, clock)
        : new SerialTransport((Address.Serial) address, settings, clock);
  }

  /** Opens the stream afresh, closing it first if it was open. */
  void open();

  /** Hands over the bytes without waiting for the far end. */
  void write(byte[] bytes);

  /** Returns the number of bytes read, or 0 if none came by the deadline, which may have passed. */
  int read(byte[] buffer, long deadlineNanos);

  /** When an owner that is busy with other things should next look for a reply. */
  long nextLookNanos();

  /** Connects to another TCP port of the same instrument and hangs up. False if that fails. */
  default boolean touchPort(int port) {
    return false;
  }

  void close();
}
