package io.wearbench.sim.instruments.smu;

import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.scpi.Level;
import io.wearbench.sim.scpi.Mnemonics;
import io.wearbench.sim.scpi.ScpiError;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Keithley 2400. Replies use the command's line ending, as if the panel were set to match. */
public final class Keithley2400 extends ScpiSmu {
  private static final String SOURCE = "SOURce[1]:";
  private static final String SENSE = "[SENSe[1]:]";
  private static final List<String> ELEMENTS =
      List.of("VOLTage", "CURRent", "RESistance", "TIME", "STATus");
  private static final int FRONT_TERMINALS = 1 << 2;
  private static final int COMPLIANCE = 1 << 3;
  private static final int MEASURING_VOLTAGE = 1 << 11;
  private static final int MEASURING_CURRENT = 1 << 12;
  private static final int SOURCING_VOLTAGE = 1 << 14;
  private static final int SOURCING_CURRENT = 1 << 15;
  private static final int RANGE_COMPLIANCE = 1 << 16;
  private static final int FOUR_WIRE = 1 << 22;

  private final SmuChannel source;
  private final Level nplc;
  private final Level delayS;
  private final Setting<Integer> triggers;
  private final Setting<Boolean> concurrent;
  private final Setting<Boolean> autoOff;
  private final Setting<Boolean> fourWire;
  private final Setting<String> terminals;
  private final Set<String> functions = new HashSet<>();
  private Set<String> elements = Set.of();
  private String readings = "";

  public Keithley2400(InstrumentContext context) {
    super(
        "KEITHLEY INSTRUMENTS INC.,MODEL "
            + context.modelOr("2400")
            + ("," + SERIAL + ",C30   Mar 17 2006 09:29:29/A02  /K/J"),
        context);
    replyEnd = "\r";
    latencyS = 0.02;
    source = SmuChannel.ofKeithley24xx(context);
    nplc = defineChannel(source, SOURCE, SENSE, "OUTPut[1]");
    defineCompliance(source, SENSE);
    delayS = level(SOURCE + "DELay", 0, 9999, 0);
    triggers = count("TRIGger[:SEQuence]:COUNt", 1, 2500, 1);
    concurrent = toggle(SENSE + "FUNCtion:CONCurrent", true);
    autoOff = toggle(SOURCE + "CLEar:AUTO", false);
    fourWire = toggle("SYSTem:RSENse", false);
    terminals = choice("ROUTe:TERMinals", "FRONt", "REAR");
    source.sensesRemotely = fourWire::get;
    source.switchTerminals(context, terminals::get);
    choice(SOURCE + "CURRent:MODE", "FIXed");
    choice(SOURCE + "VOLTage:MODE", "FIXed");
    choice("OUTPut[1]:SMODe", "NORMal", "HIMPedance", "ZERO", "GUARd");
    choice("FORMat[:DATA]", "ASCii");
    toggle(SOURCE + "DELay:AUTO", true);
    toggle("SYSTem:AZERo[:STATe]", true);
    toggle("SYSTem:BEEPer:STATe", true);
    toggle("DISPlay:ENABle", true);
    ignore("ABORt", "SYSTem:LOCal", "SYSTem:REMote", "SYSTem:RWLock");
    command("STATus:QUEue:CLEar", none -> clearStatus());
    command("SYSTem:CLEar", none -> clearStatus());
    query("STATus:QUEue[:NEXT]?", this::nextError);
    defineMeasurements();
    reset();
  }

  private void defineMeasurements() {
    defineFunctions(SENSE, functions, this::enableFunction);
    command("FORMat:ELEMents[:SENSe[1]]", p -> elements = p.words(ELEMENTS));
    query(
        "FORMat:ELEMents[:SENSe[1]]?", () -> joinChosen(ELEMENTS, elements, Mnemonics::shortForm));
    command("INITiate[:IMMediate]", none -> read());
    query("FETCh?", this::fetch);
    query("READ?", this::read);
    for (String function : List.of(VOLTAGE, CURRENT)) {
      command("CONFigure:" + function, none -> configure(function));
      query(
          "MEASure:" + function + "?",
          () -> {
            configure(function);
            return read();
          });
    }
  }

  @Override
  public boolean endsLine(byte next) {
    boolean ends = super.endsLine(next);
    if (ends) {
      replyEnd = next == '\n' ? "\n" : "\r";
    }
    return ends;
  }

  @Override
  protected void reset() {
    super.reset();
    functions.clear();
    functions.add(CURRENT);
    elements = Set.copyOf(ELEMENTS);
    readings = "";
  }

  private void enableFunction(String function) {
    if (!concurrent.get()) {
      functions.clear();
    }
    functions.add(function);
  }

  /** CONF and MEAS switch the output on. */
  private void configure(String function) {
    enableFunction(function);
    triggers.set(1);
    source.on = true;
  }

  private String fetch() {
    if (readings.isEmpty()) {
      throw ScpiError.stale();
    }
    return readings;
  }

  private String read() {
    if (!source.on && !autoOff.get()) {
      throw new ScpiError(803, "Not permitted with OUTPUT off");
    }
    source.on = true;
    readings =
        Stream.generate(this::takeReading).limit(triggers.get()).collect(Collectors.joining(","));
    source.on = !autoOff.get();
    return readings;
  }

  /** Takes one reading. A fixed measuring range below the compliance limit becomes the limit. */
  private String takeReading() {
    // With auto-zero, a reading takes three conversions. The mains frequency is 50 Hz.
    addDelay(delayS.get() + 3 * nplc.get() / 50);
    QuantitySettings limited = source.limited();
    double rangeLimit = 0.999 * limited.senseRange.maxValue();
    SmuChannel.Reading reading = source.read(Math.min(limited.limit.get(), rangeLimit));
    int clamp = rangeLimit < 0.99 * limited.limit.get() ? RANGE_COMPLIANCE : COMPLIANCE;
    int status =
        (terminals.get().equals("FRONt") ? FRONT_TERMINALS : 0)
            | (reading.compliance() ? clamp : 0)
            | (functions.contains(VOLTAGE) ? MEASURING_VOLTAGE : 0)
            | (functions.contains(CURRENT) ? MEASURING_CURRENT : 0)
            | (source.forcesCurrent ? SOURCING_CURRENT : SOURCING_VOLTAGE)
            | (fourWire.get() ? FOUR_WIRE : 0);
    Map<String, Double> values =
        Map.of(
            "VOLTage", field(VOLTAGE, source.volts, reading.volts()),
            "CURRent", field(CURRENT, source.amps, reading.amps()),
            "TIME", nowS(),
            "STATus", (double) status);
    return joinChosen(
        ELEMENTS, elements, element -> numberText(values.getOrDefault(element, NOT_MEASURED), ""));
  }

  /** A quantity that is forced but not measured is reported as its set-point. */
  private double field(String function, QuantitySettings quantity, double measured) {
    return functions.contains(function)
        ? measured
        : quantity.equals(source.forced()) ? quantity.level.get() : NOT_MEASURED;
  }
}
