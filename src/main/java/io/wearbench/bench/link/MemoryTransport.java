package io.wearbench.bench.link;

import io.wearbench.base.time.Clock;

/** A transport to a {@link Peer} in the same process. */
public final class MemoryTransport implements Transport {
  private final Peer peer;
  private final Clock clock;
  private boolean open;

  public MemoryTransport(Peer peer, Clock clock) {
    this.peer = peer;
    this.clock = clock;
  }

  @Override
  public void open() {
    open = peer.connect();
    if (!open) {
      throw new LinkException("cannot connect");
    }
  }

  @Override
  public void write(byte[] bytes) {
    if (!open || !peer.receive(bytes, bytes.length)) {
      throw new LinkException("the connection is gone");
    }
  }

  @Override
  public int read(byte[] buffer, long deadlineNanos) {
    if (deadlineNanos > clock.nanos()) {
      clock.sleepUntil(Math.min(deadlineNanos, peer.nextDueNanos()));
    }
    int count = open ? peer.transmit(buffer) : -1;
    if (count < 0) {
      throw new LinkException("the connection is gone");
    }
    return count;
  }

  @Override
  public long nextPollNanos() {
    return peer.nextDueNanos();
  }

  @Override
  public void close() {
    open = false;
  }
}
