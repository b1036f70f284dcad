package io.wearbench.sim.instruments.meter;

import io.wearbench.base.time.Clock;
import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.Mnemonics;
import io.wearbench.sim.scpi.Parameters;
import io.wearbench.sim.scpi.ScpiError;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * A Keithley 2700 on RS-232. By default, a reading comes with its unit, time and number. The sample
 * count sets the number of readings in a scan, whatever the length of the scan list.
 */
public final class Keithley2700 extends KeithleyScanner {
  private static final List<String> ELEMENTS =
      List.of("READing", "UNITs", "TSTamp", "RNUMber", "CHANnel", "LIMits");

  private final Setting<Boolean> continuous;
  private final Setting<Boolean> checksOpen;
  private final Setting<Integer> samples;
  private final Setting<String> scanning;
  private Set<String> elements = Set.of();
  private String unit = "C";
  private int readings;

  public Keithley2700(InstrumentContext context) {
    super(
        "KEITHLEY INSTRUMENTS INC.,MODEL " + context.modelOr("2700") + "," + SERIAL + ",B09  /A02",
        context,
        50);
    replyEnd = "\r";
    continuous = toggle("INITiate:CONTinuous", false);
    checksOpen = toggle(SENSE + "TEMPerature:TCouple:ODETect", false);
    samples = count("SAMPle:COUNt", 1, 1024, 1);
    scanning = choice("ROUTe:SCAN:LSELect", "NONE", "INTernal");
    count("TRIGger[:SEQuence[1]]:COUNt", 1, 1, 1);
    level("TRIGger[:SEQuence[1]]:DELay", 0, 999_999, 0);
    choice("TRIGger[:SEQuence[1]]:SOURce", "IMMediate");
    choice("ROUTe:SCAN:TSOurce", "IMMediate");
    toggle("TRACe:CLEar:AUTO", true);
    toggle("SYSTem:AZERo:STATe", true);
    toggle("SYSTem:BEEPer[:STATe]", true);
    toggle("DISPlay:ENABle", true);
    ignore("TRACe:CLEar", "SYSTem:REMote", "SYSTem:LOCal", "SYSTem:RWLock");
    query("*OPT?", () -> "7700,7700");
    command("UNIT:TEMPerature", this::setUnit);
    query("UNIT:TEMPerature?", () -> unit);
    command("FORMat:ELEMents", p -> elements = p.words(ELEMENTS));
    query(
        "FORMat:ELEMents?",
        () ->
            ELEMENTS.stream()
                .map(element -> elements.contains(element) ? Mnemonics.shortForm(element) : "")
                .collect(Collectors.joining(",")));
    command("ROUTe:SCAN[:INTernal]", this::setScan);
    query("ROUTe:SCAN[:INTernal]?", () -> listText(scan));
    command("INITiate[:IMMediate]", none -> read());
    query("READ?", this::read);
    query("FETCh?", this::storedReadings);
    query("TRACe:DATA?", this::storedReadings);
    powerOn();
  }

  /** After power-on, the meter measures continuously. */
  @Override
  public void powerOn() {
    super.powerOn();
    continuous.set(true);
    readings = 0;
  }

  @Override
  protected void reset() {
    super.reset();
    elements = Set.of("READing", "UNITs", "TSTamp", "RNUMber");
    unit = "C";
  }

  @Override
  Channel newChannel(int number) {
    Channel channel = new Channel(number);
    channel.nplc = 5;
    return channel;
  }

  @Override
  String functionText(Measurand function) {
    return "\"" + Mnemonics.shortForm(function.node) + "\"";
  }

  @Override
  ScpiError wrongFunction() {
    return new ScpiError(700, "Invalid function in scanlist");
  }

  /** The temperature unit applies to all channels, even if the command lists channels. */
  private void setUnit(Parameters parameters) {
    unit = parameters.word("C", "CEL", "F", "FAR", "K").substring(0, 1);
    if (parameters.atChannels()) {
      readChannels(parameters, Measurand.VOLTS);
    }
  }

  private void setScan(Parameters parameters) {
    List<Integer> numbers = readChannels(parameters, Measurand.VOLTS);
    if (numbers.size() < 2) {
      throw ScpiError.conflict();
    }
    scan = numbers;
  }

  /** Outside a scan, the closed channel is read with the front panel's settings, not its own. */
  private String read() {
    if (continuous.get()) {
      throw new ScpiError(-213, "Init ignored");
    }
    boolean isScan = scanning.get().equals("INTernal") && !scan.isEmpty();
    StringJoiner reply = new StringJoiner(",");
    for (int i = 0; i < samples.get(); i++) {
      int input = isScan ? scan.get(i % scan.size()) : closed;
      reply.add(reading(channel(isScan ? input : FRONT), input));
    }
    memory = reply.toString();
    return memory;
  }

  private String reading(Channel settings, int input) {
    settings.unit = unit;
    settings.checksOpen = checksOpen.get();
    double value = measure(settings, input);
    double nowS = Clock.toSeconds(context.timeline().nowNanos());
    StringJoiner fields = new StringJoiner(",");
    boolean overload = !Double.isFinite(value);
    String number = overload ? "+9.9E37" : numberText(value, "");
    add(fields, "READing", number, overload ? "" : settings.unitText());
    add(fields, "TSTamp", "+" + Digits.fixed(nowS, 3), "SECS");
    add(fields, "RNUMber", Digits.signed(readings++), "RDNG#");
    add(fields, "CHANnel", input == FRONT ? "000" : Integer.toString(input), "");
    add(fields, "LIMits", "0000", "LIMITS");
    return fields.toString();
  }

  private void add(StringJoiner fields, String element, String text, String suffix) {
    if (elements.contains(element)) {
      fields.add(elements.contains("UNITs") ? text + suffix : text);
    }
  }
}
