package io.wearbench.bench.instrument.engine;

import io.wearbench.bench.driver.Operation;
import io.wearbench.bench.instrument.HeatingSupply;
import io.wearbench.bench.instrument.Pending;

/** A heating supply run from its driver file. */
final class DrivenSupply extends DrivenOutput implements HeatingSupply {
  DrivenSupply(DrivenInstrument instrument) {
    super(instrument);
  }

  @Override
  public void set(double currentA, double voltageLimitV) {
    instrument.run(Operation.SET_CURRENT, currentA);
    instrument.run(Operation.SET_VOLTAGE, voltageLimitV);
    if (instrument.offers(Operation.SET_POWER)) {
      instrument.run(Operation.SET_POWER, currentA * voltageLimitV);
    }
  }

  @Override
  public void zero() {
    instrument.run(Operation.SET_VOLTAGE, 0.0);
  }

  @Override
  public void clearAlarms() {
    if (instrument.offers(Operation.CLEAR_ALARMS)) {
      instrument.run(Operation.CLEAR_ALARMS);
    }
  }

  @Override
  public boolean hasWatchdog() {
    return instrument.offers(Operation.ARM_WATCHDOG);
  }

  @Override
  public void armWatchdog(double periodS) {
    startWatchdog(periodS);
  }

  @Override
  public Pending<Status> status() {
    return instrument
        .start(Operation.SUPPLY_STATUS)
        .map(
            reply ->
                new Status(
                    reply.flag("output_on", true),
                    reply.reading("current"),
                    reply.reading("voltage"),
                    reply.flag("interlock", false),
                    reply.flag("fault", false),
                    reply.flag("tripped", false),
                    reply.flag("watchdog_armed", true) && !reply.flag("watchdog_expired", false)));
  }
}
