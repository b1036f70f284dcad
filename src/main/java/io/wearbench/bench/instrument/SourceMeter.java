package io.wearbench.bench.instrument;

/** A source-measure unit. Setting a level never switches its output on. */
public interface SourceMeter extends Output {
  void forceCurrent(double currentA, double voltageLimitV);

  /** Missing if the unit is at its limit, since the current is then not the one set. */
  Reading measureVoltageV();

  void forceVoltage(double voltageV, double currentLimitA);

  /** Missing if the unit is at its limit, since the voltage is then not the one set. */
  Reading measureCurrentA();
}
