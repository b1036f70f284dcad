package io.wearbench.sim.instruments.meter;

import io.wearbench.base.time.Clock;
import io.wearbench.data.records.Entry;
import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.scpi.Parameters;
import io.wearbench.sim.scpi.ScpiError;
import java.util.List;

/**
 * A Keithley DAQ6510, with a 7700 or a 7705 in each slot. {@code READ?} gives one reading, of the
 * closed channel; a scan runs in the background and leaves its readings in the buffer.
 */
public final class KeithleyDaq6510 extends KeithleyDigitisingMeter {
  private static final int RELAYS_OF_7705 = 40;

  private final Setting<Integer> sweeps;
  private final RelayCards cards;

  public KeithleyDaq6510(InstrumentContext context) {
    super("DAQ6510", context);
    cards = new RelayCards(context.cabling().relays(), SLOTS, RELAYS_OF_7705);
    sweeps = count("ROUTe:SCAN:COUNt:SCAN", 1, 100, 1);
    level("ROUTe:SCAN:INTerval", 0, 100_000, 0);
    query("ROUTe:TERMinals?", () -> "REAR");
    command(
        "ROUTe:SCAN[:CREate]",
        p -> {
          unloadCapture();
          scan = p.hasMore() ? readChannels(p, Measurand.VOLTS) : List.of();
        });
    query("ROUTe:SCAN[:CREate]?", () -> listText(scan));
    command("ROUTe:SCAN:BUFFer", KeithleyDigitisingMeter::checkBufferName);
    command("ROUTe[:CHANnel]:MULTiple:CLOSe", p -> cards.close(readRelays(p)));
    command("ROUTe[:CHANnel]:MULTiple:OPEN", p -> cards.open(readRelays(p)));
    query("ROUTe[:CHANnel]:MULTiple:CLOSe?", () -> listText(cards.closed()));
    query("ROUTe[:CHANnel]:STATe?", p -> cards.flags(readRelays(p), true));
    command(
        "ROUTe[:CHANnel]:OPEN:ALL",
        none -> {
          closed = FRONT;
          cards.openAll();
        });
  }

  @Override
  protected void reset() {
    super.reset();
    cards.openAll();
  }

  @Override
  boolean hasMultiplexer(int slot) {
    return !cards.isInSlot(slot);
  }

  @Override
  int connectedInput() {
    return closed;
  }

  @Override
  void startScan() {
    if (scan.isEmpty()) {
      throw ScpiError.conflict();
    }
    buffer.clear();
    waited = false;
    long dueNanos = context.timeline().nowNanos();
    for (int i = 0; i < Math.min(capacity, sweeps.get() * scan.size()); i++) {
      Channel channel = channel(scan.get(i % scan.size()));
      dueNanos += Clock.toNanos(channel.durationS());
      double relativeS = i == 0 ? 0 : Clock.toSeconds(dueNanos - buffer.get(0).dueNanos());
      buffer.add(new Entry(sample(channel, channel.number), channel.number, dueNanos, relativeS));
    }
  }

  private List<Integer> readRelays(Parameters parameters) {
    List<Integer> numbers = parameters.channels();
    if (!numbers.stream().allMatch(cards::hasRelay)) {
      throw ScpiError.outOfRange();
    }
    return numbers;
  }
}
