package io.wearbench.app.alert;

import io.wearbench.base.Words;
import io.wearbench.base.time.Clock;
import java.io.IOException;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers alerts to one channel, and tries again after a failure. Each sender has its own thread,
 * so a channel that hangs delays no other.
 */
final class AlertSender {
  private static final Logger LOG = LoggerFactory.getLogger("alerts");
  private static final double FIRST_WAIT_S = 1;
  private static final double MAX_WAIT_S = 120;

  private final AlertChannel channel;
  private final AlertSource source;
  private final Outbox outbox;
  private final Clock clock;
  private double waitS = FIRST_WAIT_S;
  private volatile long dueNanos;
  private volatile String fault = "";

  /** {@code clock} must run in real time, even in a simulated run. */
  AlertSender(AlertChannel channel, AlertSource source, Outbox outbox, Clock clock) {
    this.channel = channel;
    this.source = source;
    this.outbox = outbox;
    this.clock = clock;
  }

  /** Sends the oldest pending alert if an attempt is due. Returns false if nothing was sent. */
  boolean deliver() {
    List<Alert> waiting = outbox.waitingFor(channel.name());
    if (waiting.isEmpty() || clock.nanos() < dueNanos) {
      return false;
    }
    // The newest is tried too, so that one alert that the server refuses cannot block the rest.
    if (send(waiting.get(0)) || (waiting.size() > 1 && send(waiting.get(waiting.size() - 1)))) {
      waitS = FIRST_WAIT_S;
      return true;
    }
    dueNanos = clock.nanosAfter(waitS);
    waitS = Math.min(MAX_WAIT_S, 2 * waitS);
    return false;
  }

  void retryNow() {
    dueNanos = 0;
  }

  AlertService.ChannelStatus status() {
    return new AlertService.ChannelStatus(
        channel.name(), outbox.waitingFor(channel.name()).size(), fault);
  }

  private boolean send(Alert alert) {
    try {
      channel.send(alert, source);
      outbox.delivered(alert, channel.name());
      fault = "";
      LOG.info("{}: sent '{}'", channel.name(), Words.printable(alert.title()));
      return true;
    } catch (IOException | RuntimeException e) {
      // Only the channel's own messages, in an IOException, are known to contain no secret.
      fault = e instanceof IOException ? String.valueOf(e.getMessage()) : e.getClass().getName();
      LOG.warn("{}: {}", channel.name(), fault);
      return false;
    }
  }
}
