package io.wearbench.bench.instrument.engine;

import io.wearbench.bench.driver.Operation;
import io.wearbench.bench.instrument.Output;

/** The common part of all driven instruments that have an output. */
abstract class DrivenOutput implements Output {
  final DrivenInstrument instrument;

  DrivenOutput(DrivenInstrument instrument) {
    this.instrument = instrument;
  }

  @Override
  public String name() {
    return instrument.name();
  }

  @Override
  public void switchOn() {
    instrument.run(Operation.OUTPUT_ON);
  }

  @Override
  public void switchOff() {
    instrument.run(Operation.OUTPUT_OFF);
  }

  @Override
  public void sendOff() {
    instrument.sendUrgent(Operation.OUTPUT_OFF);
  }

  void startWatchdog(double periodS) {
    instrument.run(Operation.ARM_WATCHDOG, periodS, Math.round(periodS * 1000));
  }
}
