package io.wearbench.bench.instrument;

/** The source of the load current. */
public interface HeatingSupply extends Output {
  /** The set-points of the supply. */
  record Setting(double currentA, double voltageV) {}

  /**
   * The supply's status.
   *
   * @param tripped whether the supply's over-voltage or over-current protection has latched
   * @param watchdogArmed also true if the supply cannot report its watchdog's state
   */
  record Status(
      boolean outputOn,
      Reading currentA,
      Reading voltageV,
      boolean interlockOpen,
      boolean fault,
      boolean tripped,
      boolean watchdogArmed) {}

  void set(double currentA, double voltageLimitV);

  /** Sets the voltage to zero. Every supply can do that, whereas some have a minimum current. */
  void zero();

  /** Clears latched alarms, if the driver has a command for that. The output stays off. */
  void clearAlarms();

  boolean hasWatchdog();

  /** Any command to the supply feeds its watchdog. */
  void armWatchdog(double periodS);

  Pending<Status> status();
}
