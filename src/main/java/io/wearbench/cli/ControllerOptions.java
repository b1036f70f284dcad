package io.wearbench.cli;

import io.wearbench.app.alert.AlertChoice;
import io.wearbench.app.run.RunOptions;
import io.wearbench.app.run.RunSession;
import io.wearbench.cli.terminal.Console;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code run} and {@code resume} share. */
final class ControllerOptions {
  @Option(
      names = "--exit-on-trip",
      description = "Exit with status 3 on a trip, instead of staying up to show it.")
  boolean exitOnTrip;

  @Option(
      names = "--log-traffic",
      description = "Log every line to and from the instruments, in logs/traffic.log.")
  boolean logTraffic;

  @Option(names = "--no-dashboard", order = 904, description = "Serve no dashboard and no metrics.")
  boolean noDashboard;

  @Option(
      names = "--alerts",
      order = 910,
      paramLabel = "FILE",
      description =
          "The alerts file. Default: the one that the run last used, or $WEARBENCH_ALERTS.")
  @Nullable Path alertsFile;

  @Option(names = "--send-alerts", order = 911, description = "Send alerts in a simulation too.")
  boolean sendAlerts;

  @Option(names = "--no-alerts", order = 912, description = "Send no alerts this time.")
  boolean noAlerts;

  @Mixin DashboardOptions dashboard;

  RunSession session(Console console) {
    AlertChoice alerts = new AlertChoice(alertsFile, sendAlerts, noAlerts);
    RunOptions options =
        new RunOptions(exitOnTrip, logTraffic, alerts, dashboard.settings(!noDashboard));
    return new RunSession(options, new RunTerminal(console), console);
  }
}
