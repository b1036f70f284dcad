package io.wearbench.bench.instrument.engine;

import io.wearbench.bench.driver.Operation;
import io.wearbench.bench.instrument.GateDrive;
import io.wearbench.bench.instrument.Reading;

/** The board's gate drivers, run from its driver file. */
record DrivenGates(DrivenInstrument instrument) implements GateDrive {
  /** A double holds every whole number up to this value exactly. */
  private static final long EXACT_UP_TO = 1L << 53;

  @Override
  public void setUp(Wave wave) {
    if (wave.duty() > 0) {
      instrument.run(Operation.SET_GATE_ON, wave.onV());
    }
    if (wave.duty() < 1) {
      instrument.run(Operation.SET_GATE_OFF, wave.offV());
    }
    if (wave.frequencyHz() > 0) {
      instrument.run(Operation.SET_UP_SWITCHING, wave.frequencyHz(), wave.duty());
    }
  }

  @Override
  public void startSwitching(long periods) {
    instrument.run(Operation.START_SWITCHING, periods);
  }

  @Override
  public void hold(boolean on) {
    instrument.run(Operation.HOLD_GATES, on ? "ON" : "OFF");
  }

  @Override
  public void clearCount() {
    instrument.run(Operation.SET_COUNT, 0);
  }

  @Override
  public long count() {
    Reply reply = instrument.run(Operation.READ_COUNT);
    return reply.wholeNumber("count", reply.reading("count"), EXACT_UP_TO);
  }

  @Override
  public Reading leakageA(int channel) {
    return instrument.run(Operation.READ_GATE, channel).reading("current");
  }
}
