package io.wearbench.cli;

import io.wearbench.app.run.RunOptions;
import io.wearbench.app.run.RunSession;
import io.wearbench.cli.terminal.Console;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and {@code resume} have in common. */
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

  @Mixin DashboardOptions dashboard;
  @Mixin AlertOptions alerts;

  RunSession session(Console console) {
    RunOptions options =
        new RunOptions(exitOnTrip, logTraffic, alerts.choice(), dashboard.settings(!noDashboard));
    return new RunSession(options, new RunTerminal(console), console);
  }
}
