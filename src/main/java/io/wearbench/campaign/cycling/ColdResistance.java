package io.wearbench.campaign.cycling;

import io.wearbench.base.input.Dimension;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.SupplyWatch;
import io.wearbench.bench.safety.WatchLoop;
import io.wearbench.campaign.readout.ReadoutBuilder;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.Signal;
import java.util.List;
import java.util.function.Supplier;

/** Measures a string's cold R_DS(on) with the heating supply and a scan of the voltages. */
record ColdResistance(
    Group group, WatchLoop watchLoop, SupplyWatch supply, Supplier<List<Reading>> scan) {
  private static final double CURRENT_TOLERANCE = 0.1;

  /** A fraction of the data sheet's voltage. A loose lead or a frozen meter shows less. */
  private static final double MIN_RISE_FRACTION = 0.2;

  /** Expects the supply to be set and off, and the switches closed. Leaves the supply on. */
  void take(List<ReadoutBuilder> readouts, double setA, double rampS) {
    List<Reading> beforeV = scan.get();
    supply.switchOn();
    watchLoop.sleep(rampS);
    for (ReadoutBuilder readout : readouts) {
      int index = group.devices().indexOf(readout.device());
      Reading ohms = Reading.median(() -> ohms(index, setA));
      double riseV = ohms.orNaN() * setA - beforeV.get(index).orNaN();
      // One read-out can set a baseline or end a device, so the run holds and repeats it.
      if (riseV < MIN_RISE_FRACTION * setA * group.part().rDsOnOhm()
          || Math.abs(beforeV.get(index).orNaN()) > setA * group.part().rDsOnOhm()) {
        throw BenchFault.hold(
            "the voltage of %s does not follow the read-out's current; check its sense leads"
                .formatted(readout.device().name()));
      }
      readout.put(Signal.R_DS_COLD, ohms);
    }
  }

  private Reading ohms(int index, double setA) {
    Reading voltageV = scan.get().get(index);
    double currentA = watchLoop.await(supply.status()).currentA().orNaN();
    return Math.abs(currentA / setA - 1) <= CURRENT_TOLERANCE
        ? voltageV.map(volts -> volts / currentA)
        : new Reading.Missing("the current was " + Dimension.CURRENT.format(currentA));
  }
}
