package io.wearbench.app.alert;

import java.io.IOException;
import java.time.Duration;

/** One receiver of alerts, such as a mail address or a webhook. */
public interface AlertChannel {
  /** How long a server may take over each step. */
  Duration TIMEOUT = Duration.ofSeconds(10);

  /** A name that contains no secret, so that it can be logged. */
  String name();

  /** Sends the alert once. The message of a failure contains no secret. */
  void send(Alert alert, AlertSource source) throws IOException;
}
