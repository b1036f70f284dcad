package io.wearbench.bench.instrument;

/** The source of the load current. */
public interface HeatingSupply extends Output {
  /** A current and a voltage that the supply is set to. */
  record Setting(double currentA, double voltageV) {}

  /**
   * What the supply reports.
   *
   * @param tripped whether its own protection against over-voltage or over-current has latched
   * @param watchdogArmed true also if it has no way to say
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

  /** Sets the voltage to zero, which every supply can; some have a least current. */
  void zero();

  /** Clears what it has latched, if it can be told to. It stays off. */
  void clearAlarms();

  boolean hasWatchdog();

  /** Any command feeds it. */
  void armWatchdog(double periodS);

  Pending<Status> status();
}
