package io.wearbench.bench.instrument.engine;

import io.wearbench.bench.driver.Operation;
import io.wearbench.bench.instrument.Chiller;
import io.wearbench.bench.instrument.Pending;

/** A chiller or chamber run from its driver file. */
record DrivenChiller(DrivenInstrument instrument) implements Chiller {
  @Override
  public String name() {
    return instrument.name();
  }

  @Override
  public void setTemperature(double celsius) {
    instrument.run(Operation.SET_TEMPERATURE, celsius);
  }

  @Override
  public void start() {
    if (instrument.offers(Operation.START)) {
      instrument.run(Operation.START);
    }
  }

  @Override
  public Pending<Status> status() {
    return instrument
        .start(Operation.TEMPERATURE_STATUS)
        .map(
            reply ->
                new Status(
                    reply.reading("temperature"),
                    reply.reading("set_point"),
                    reply.flag("running", true),
                    reply.flag("fault", false)));
  }
}
