package io.wearbench.cli;

import io.wearbench.app.alert.AlertChoice;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say whether a run sends alerts. */
final class AlertOptions {

  @Option(
      names = "--alerts",
      order = 910,
      paramLabel = "FILE",
      description = "Send alerts as FILE says. Default: the run's last, or $WEARBENCH_ALERTS.")
  @Nullable Path file;

  @Option(
      names = "--send-alerts",
      order = 911,
      description = "Send them even though the run is simulated.")
  boolean send;

  @Option(names = "--no-alerts", order = 912, description = "Send none this time.")
  boolean none;

  AlertChoice choice() {
    return new AlertChoice(file, send, none);
  }
}
