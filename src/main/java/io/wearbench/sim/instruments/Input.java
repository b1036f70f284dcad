package io.wearbench.sim.instruments;

import java.util.function.DoubleSupplier;

/** What is wired to one channel of a meter. A thermocouple's value is in °C. */
public record Input(Kind kind, DoubleSupplier value, Lead lead) {
  /** The kind of signal on the wires. */
  public enum Kind {
    THERMOCOUPLE,
    VOLTS,
    OHMS
  }
}
