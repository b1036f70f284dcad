package io.wearbench.bench.instrument.engine;

import io.wearbench.base.Words;
import io.wearbench.bench.driver.Operation;
import io.wearbench.bench.instrument.InstrumentException;
import io.wearbench.bench.instrument.Pending;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.instrument.Scanner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

/** A scanner run from its driver file. */
record DrivenScanner(DrivenInstrument instrument) implements Scanner {
  @Override
  public String name() {
    return instrument.name();
  }

  @Override
  public void setUpThermocouple(int channel, String type) {
    instrument.run(Operation.SET_UP_THERMOCOUPLE, channel, type);
  }

  @Override
  public void setUpVolts(int channel) {
    instrument.run(Operation.SET_UP_VOLTS, channel);
  }

  @Override
  public void setUpOhms(int channel) {
    instrument.run(Operation.SET_UP_OHMS, channel);
  }

  @Override
  public boolean isCoarse() {
    return instrument.isCoarse();
  }

  @Override
  public Pending<List<Reading>> scan(List<Integer> channels) {
    // Scanners answer in ascending order of channel, whatever order they were given.
    List<Integer> ascending = new ArrayList<>(channels);
    Collections.sort(ascending);
    StringJoiner list = new StringJoiner(",");
    ascending.forEach(channel -> list.add(channel.toString()));
    return instrument
        .start(Operation.SCAN, list, channels.size())
        .map(
            reply -> {
              // After a restart every channel reads volts, which would pass for 0 °C.
              if (reply.flag("restarted", false)) {
                throw new InstrumentException(name(), "it has restarted and lost its settings");
              }
              if (reply.values().size() != channels.size()) {
                throw new InstrumentException(
                    name(),
                    "it gave "
                        + Words.count(reply.values().size(), "reading")
                        + " for "
                        + Words.count(channels.size(), "channel"));
              }
              return channels.stream()
                  .map(channel -> reply.values().get(ascending.indexOf(channel)))
                  .toList();
            });
  }
}
