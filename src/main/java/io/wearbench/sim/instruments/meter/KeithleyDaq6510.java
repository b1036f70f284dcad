package io.wearbench.sim.instruments.meter;

import io.wearbench.base.time.Clock;
import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.KeithleyEventLog;
import io.wearbench.sim.scpi.Mnemonics;
import io.wearbench.sim.scpi.Parameters;
import io.wearbench.sim.scpi.ScpiError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * A Keithley DAQ6510. {@code READ?} gives one reading, of the closed channel; a scan runs in the
 * background and leaves its readings in the buffer.
 */
public final class KeithleyDaq6510 extends KeithleyScanner {
  private static final int BUFFER_LENGTH = 10_000;
  private static final Map<String, String> UNITS = Map.of("C", "CELS", "F", "FAHR", "K", "KELV");

  private record Entry(double value, int channel, long dueNanos) {}

  private final Setting<Integer> sweeps;
  private final List<Entry> buffer = new ArrayList<>();

  /** Set by {@code *WAI}. Later commands then run only after the scan has ended. */
  private boolean waited;

  public KeithleyDaq6510(InstrumentContext context) {
    super(
        "KEITHLEY INSTRUMENTS,MODEL " + context.modelOr("DAQ6510") + "," + SERIAL + ",1.7.12b",
        context,
        12);
    sweeps = count("ROUTe:SCAN:COUNt:SCAN", 1, 100, 1);
    level("ROUTe:SCAN:INTerval", 0, 100_000, 0);
    choice("*LANG", "SCPI");
    query("ROUTe:TERMinals?", () -> "REAR");
    defineChannelSettings();
    command(
        "ROUTe:SCAN[:CREate]",
        p -> scan = p.hasMore() ? readChannels(p, Measurand.VOLTS) : List.of());
    query("ROUTe:SCAN[:CREate]?", () -> listText(scan));
    command("ROUTe:SCAN:BUFFer", KeithleyDaq6510::checkBufferName);
    command("INITiate[:IMMediate]", none -> startScan());
    command("*WAI", none -> waited = true);
    query(
        "*OPC?",
        () -> {
          waited = true;
          finishedReadings();
          return "1";
        });
    query("READ?", this::read);
    query("FETCh?", this::fetch);
    query("TRACe:DATA?", this::data);
    query(
        "TRACe:ACTual?",
        p -> {
          checkBufferName(p);
          return Integer.toString(finishedReadings().size());
        });
    command(
        "TRACe:CLEar",
        p -> {
          checkBufferName(p);
          buffer.clear();
        });
  }

  private void defineChannelSettings() {
    defineOpenCheck(":ODETector");
    perChannel(
        Measurand.TEMPERATURE,
        ":UNIT",
        p -> p.word("CELSius", "FAHRenheit", "KELVin").substring(0, 1),
        (channel, unit) -> channel.unit = unit,
        channel -> UNITS.getOrDefault(channel.unit, ""));
    for (Measurand function : Measurand.values()) {
      perChannel(
          function,
          ":AZERo[:STATe]",
          Parameters::flag,
          (channel, on) -> channel.autoZero = on,
          channel -> Digits.flag(channel.autoZero));
    }
  }

  @Override
  protected void reset() {
    super.reset();
    buffer.clear();
  }

  @Override
  protected String errorText(int code, String text) {
    return super.errorText(code, KeithleyEventLog.entry(code, text));
  }

  @Override
  protected String numberText(double value, String unit) {
    return Digits.plainScientific(value, 6);
  }

  @Override
  Channel newChannel(int number) {
    Channel channel = new Channel(number);
    channel.fixedJunction = true;
    return channel;
  }

  @Override
  String functionText(Measurand function) {
    return Mnemonics.shortForm(function.node);
  }

  @Override
  ScpiError wrongFunction() {
    return ScpiError.conflict();
  }

  private void startScan() {
    if (scan.isEmpty()) {
      throw ScpiError.conflict();
    }
    buffer.clear();
    waited = false;
    long dueNanos = context.timeline().nowNanos();
    for (int i = 0; i < Math.min(BUFFER_LENGTH, sweeps.get() * scan.size()); i++) {
      Channel channel = channel(scan.get(i % scan.size()));
      dueNanos += Clock.toNanos(channel.durationS());
      buffer.add(new Entry(sample(channel, channel.number), channel.number, dueNanos));
    }
  }

  /** The readings that are complete. After {@code *WAI}, this waits for all of them. */
  private List<Entry> finishedReadings() {
    long nowNanos = context.timeline().nowNanos();
    if (waited && !buffer.isEmpty()) {
      addDelay(Math.max(0, Clock.toSeconds(buffer.get(buffer.size() - 1).dueNanos() - nowNanos)));
    }
    return buffer.stream().filter(entry -> waited || entry.dueNanos() <= nowNanos).toList();
  }

  private String read(Parameters parameters) {
    if (buffer.size() == BUFFER_LENGTH) {
      buffer.remove(0);
    }
    buffer.add(new Entry(measure(channel(closed), closed), closed, context.timeline().nowNanos()));
    return fetch(parameters);
  }

  private String fetch(Parameters parameters) {
    List<Entry> entries = finishedReadings();
    if (entries.isEmpty()) {
      throw ScpiError.stale();
    }
    return text(entries.subList(entries.size() - 1, entries.size()), parameters);
  }

  private String data(Parameters parameters) {
    List<Entry> entries = finishedReadings();
    int first = (int) parameters.number(1, entries.size());
    int last = (int) parameters.number(first, entries.size());
    return text(entries.subList(first - 1, last), parameters);
  }

  private String text(List<Entry> entries, Parameters parameters) {
    checkBufferName(parameters);
    List<String> elements = new ArrayList<>();
    do {
      elements.add(parameters.hasMore() ? parameters.word("READing", "CHANnel") : "READing");
    } while (parameters.hasMore());
    StringJoiner reply = new StringJoiner(",");
    for (Entry entry : entries) {
      for (String element : elements) {
        boolean isValue = element.equals("READing");
        reply.add(isValue ? numberText(entry.value(), "") : Integer.toString(entry.channel()));
      }
    }
    return reply.toString();
  }

  private static void checkBufferName(Parameters parameters) {
    if (parameters.hasMore()) {
      parameters.quoted("DEFBUFFER1");
    }
  }
}
