package io.wearbench.bench.instrument.engine;

import io.wearbench.bench.driver.Operation;
import io.wearbench.bench.instrument.Load;
import io.wearbench.bench.instrument.Pending;

/** An electronic load run from its driver file. */
final class DrivenLoad extends DrivenOutput implements Load {
  DrivenLoad(DrivenInstrument instrument) {
    super(instrument);
  }

  @Override
  public void set(double currentA) {
    instrument.run(Operation.SET_CURRENT, currentA);
  }

  @Override
  public Pending<Status> status() {
    return instrument.start(Operation.SUPPLY_STATUS).map(DrivenLoad::toStatus);
  }

  private static Status toStatus(Reply reply) {
    return new Status(
        reply.flag("output_on", false), reply.reading("current"), reply.reading("voltage"));
  }
}
