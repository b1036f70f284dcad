package io.wearbench.sim.instruments.meter;

import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.scpi.Mnemonics;
import io.wearbench.sim.scpi.Parameters;
import io.wearbench.sim.scpi.ScpiError;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Keysight 34401A on RS-232. The meter takes no reading until it is in remote mode. */
public final class Keysight34401a extends ScpiMeter {
  private static final int INPUT = 1;

  private final Setting<Integer> samples;
  private boolean remote;

  public Keysight34401a(InstrumentContext context) {
    super("HEWLETT-PACKARD," + context.modelOr("34401A") + "," + SERIAL + ",11-5-2", context, 100);
    replyEnd = "\r\n";
    signsIntegers = true;
    samples = count("SAMPle:COUNt", 1, 512, 1);
    count("TRIGger:COUNt", 1, 1, 1);
    choice("TRIGger:SOURce", "IMMediate");
    defineAutoZero(none -> List.of(channel(INPUT)));
    toggle("TRIGger:DELay:AUTO", true);
    toggle("INPut:IMPedance:AUTO", false);
    toggle("DISPlay", true);
    toggle("SYSTem:BEEPer:STATe", true);
    query("ROUTe:TERMinals?", () -> "FRON");
    command("SYSTem:REMote", none -> remote = true);
    command("SYSTem:RWLock", none -> remote = true);
    command("SYSTem:LOCal", none -> remote = false);
    defineMeasuring(Measurand.electrical(), this::configureInput, this::read);
    command(
        SENSE + "FUNCtion", p -> channel(INPUT).function = requireElectrical(Measurand.read(p)));
    query(
        SENSE + "FUNCtion?",
        () -> "\"" + Mnemonics.shortForm(channel(INPUT).function.node).replace(":DC", "") + "\"");
  }

  @Override
  List<Channel> targets(Parameters parameters, Measurand function) {
    requireElectrical(function);
    parameters.end();
    return List.of(channel(INPUT));
  }

  @Override
  Channel newChannel(int number) {
    Channel channel = new Channel(number);
    channel.nplc = 10;
    return channel;
  }

  @Override
  public void powerOn() {
    super.powerOn();
    remote = false;
  }

  private void configureInput(Parameters parameters, Measurand function) {
    OptionalDouble range = configuredRange(parameters, function);
    parameters.end();
    configure(INPUT, function, range);
    samples.set(1);
  }

  private String read() {
    if (!remote) {
      throw new ScpiError(550, "Command not allowed in local");
    }
    return Stream.generate(() -> numberText(measure(channel(INPUT), INPUT), ""))
        .limit(samples.get())
        .collect(Collectors.joining(","));
  }

  private static Measurand requireElectrical(Measurand function) {
    if (function == Measurand.TEMPERATURE) {
      throw ScpiError.illegalValue();
    }
    return function;
  }
}
