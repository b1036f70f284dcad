package io.wearbench.app.alert;

import io.wearbench.base.Words;
import io.wearbench.base.time.Clock;
import java.io.IOException;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers to one channel, and tries again after a failure. Each has a thread, so that one that
 * hangs delays no other.
 */
final class AlertSender {
  private static final Logger LOG = LoggerFactory.getLogger("alerts");
  private static final double FIRST_WAIT_S = 1;
  private static final double LONGEST_WAIT_S = 120;

  private final AlertChannel channel;
  private final AlertSource source;
  private final Outbox outbox;
  private final Clock clock;
  private double waitS = FIRST_WAIT_S;
  private volatile long dueNanos;
  private volatile String fault = "";

  /** {@code clock} is the real one. */
  AlertSender(AlertChannel channel, AlertSource source, Outbox outbox, Clock clock) {
    this.channel = channel;
    this.source = source;
    this.outbox = outbox;
    this.clock = clock;
  }

  /** Sends the oldest, if it is time to. False if nothing was sent. */
  boolean deliver() {
    List<Alert> waiting = outbox.waitingFor(channel.name());
    if (waiting.isEmpty() || clock.nanos() < dueNanos) {
      return false;
    }
    // The newest is tried too, so that one message that the server refuses cannot block the rest.
    if (send(waiting.get(0)) || (waiting.size() > 1 && send(waiting.get(waiting.size() - 1)))) {
      waitS = FIRST_WAIT_S;
      return true;
    }
    dueNanos = clock.nanosAfter(waitS);
    waitS = Math.min(LONGEST_WAIT_S, 2 * waitS);
    return false;
  }

  /** Ends the wait before the next attempt. */
  void hurry() {
    dueNanos = 0;
  }

  AlertService.Line line() {
    return new AlertService.Line(channel.name(), outbox.waitingFor(channel.name()).size(), fault);
  }

  private boolean send(Alert alert) {
    try {
      channel.send(alert, source);
      outbox.delivered(alert, channel.name());
      fault = "";
      LOG.info("{}: sent '{}'", channel.name(), Words.printable(alert.title()));
      return true;
    } catch (IOException | RuntimeException e) {
      // Only a channel's own words are known to hold no secret.
      fault = e instanceof IOException ? String.valueOf(e.getMessage()) : e.getClass().getName();
      LOG.warn("{}: {}", channel.name(), fault);
      return false;
    }
  }
}
