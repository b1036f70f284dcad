package io.wearbench.cli;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and {@code resume} have in common. */
public final class ControllerOptions {
  @Option(
      names = "--exit-on-trip",
      description = "Exit with status 3 on a trip, instead of staying up to show it.")
  public boolean exitOnTrip;

  @Option(
      names = "--log-traffic",
      description = "Log every line to and from the instruments, in logs/traffic.log.")
  public boolean logTraffic;

  @Option(names = "--no-dashboard", order = 904, description = "Serve no dashboard and no metrics.")
  public boolean noDashboard;

  @Mixin public DashboardOptions dashboard;
  @Mixin public AlertOptions alerts;
}
