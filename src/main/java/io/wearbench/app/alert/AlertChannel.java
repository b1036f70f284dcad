package io.wearbench.app.alert;

import java.io.IOException;
import java.time.Duration;

/** One place that alerts go to. */
public interface AlertChannel {
  /** How long a server may take over each step. */
  Duration PATIENCE = Duration.ofSeconds(10);

  /** Fit for a log: it holds no secret. */
  String name();

  /** Neither does the failure's message. */
  void send(Alert alert, AlertSource source) throws IOException;
}
