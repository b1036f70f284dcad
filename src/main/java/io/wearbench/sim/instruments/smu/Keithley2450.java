package io.wearbench.sim.instruments.smu;

import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.KeithleyEventLog;
import io.wearbench.sim.scpi.Level;
import io.wearbench.sim.scpi.Mnemonics;
import io.wearbench.sim.scpi.Parameters;
import io.wearbench.sim.scpi.ScpiError;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A Keithley 2450 in its native SCPI, which has no PROT for compliance and no FORM:ELEM. */
public final class Keithley2450 extends ScpiSmu {
  private static final String SOURCE = "SOURce[1]:";
  private static final String SENSE = "[SENSe[1]:]";
  private static final int READBACK = 8;
  private static final int LIMITED = 32;
  private static final int OUTPUT_ON = 128;

  private record Entry(double reading, double source, int sourceStatus) {}

  private final SmuChannel source;
  private final Level nplc;
  private String function = CURRENT;
  private @Nullable Entry last;

  public Keithley2450(InstrumentContext context) {
    super(
        "KEITHLEY INSTRUMENTS,MODEL " + context.modelOr("2450") + "," + SERIAL + ",1.6.7c",
        context);
    latencyS = 0.003;
    source = SmuChannel.ofKeithley24xx(context);
    nplc = defineChannel(source, SOURCE, SENSE, "OUTPut[1]");
    defineLimit(SOURCE + "CURRent:VLIMit", source, source.volts);
    defineLimit(SOURCE + "VOLTage:ILIMit", source, source.amps);
    choice("*LANG", "SCPI");
    source.switchTerminals(context, choice("ROUTe:TERMinals", "FRONt", "REAR")::get);
    // Each measuring function has a sense mode of its own.
    Setting<Boolean> remoteForVolts = toggle(SENSE + VOLTAGE + ":RSENse", false);
    Setting<Boolean> remoteForAmps = toggle(SENSE + CURRENT + ":RSENse", false);
    source.sensesRemotely = () -> (function.equals(VOLTAGE) ? remoteForVolts : remoteForAmps).get();
    count(SENSE + "COUNt", 1, 1, 1);
    for (String name : List.of("VOLTage", "CURRent")) {
      choice("OUTPut[1]:" + name + ":SMODe", "NORMal", "HIMPedance", "ZERO", "GUARd");
      level(SOURCE + name + ":DELay", 0, 10_000, 0);
      toggle(SOURCE + name + ":DELay:AUTO", true);
      toggle(SOURCE + name + ":READ:BACK", true);
    }
    for (String each : List.of(VOLTAGE, CURRENT)) {
      toggle(SENSE + each + ":AZERo[:STATe]", true);
      query(
          "MEASure:" + each + "?",
          p -> {
            function = each;
            return read(p);
          });
    }
    command(SENSE + "FUNCtion[:ON]", p -> function = p.quoted(VOLTAGE, CURRENT));
    query(SENSE + "FUNCtion[:ON]?", () -> "\"" + Mnemonics.shortForm(function) + "\"");
    query("READ?", this::read);
    query("MEASure?", this::read);
    query("FETCh?", this::fetch);
    command(
        "TRACe:CLEar",
        p -> {
          checkBufferName(p);
          last = null;
        });
    command("SYSTem:CLEar", none -> clearStatus());
    ignore("ABORt");
  }

  @Override
  protected void reset() {
    super.reset();
    function = CURRENT;
    last = null;
  }

  @Override
  protected String errorText(int code, String text) {
    return super.errorText(code, KeithleyEventLog.entry(code, text));
  }

  @Override
  protected String numberText(double value, String unit) {
    return Digits.plainScientific(value, 6);
  }

  /** A reading is allowed while the output is off, and then shows only noise. */
  private String read(Parameters parameters) {
    addDelay(3 * nplc.get() / 50);
    SmuChannel.Reading reading = source.read();
    last =
        new Entry(
            function.equals(VOLTAGE) ? reading.volts() : reading.amps(),
            source.forcesCurrent ? reading.amps() : reading.volts(),
            READBACK | (reading.compliance() ? LIMITED : 0) | (source.on ? OUTPUT_ON : 0));
    return fetch(parameters);
  }

  private String fetch(Parameters parameters) {
    Entry entry = last;
    if (entry == null) {
      throw ScpiError.stale();
    }
    checkBufferName(parameters);
    StringJoiner reply = new StringJoiner(",").setEmptyValue(numberText(entry.reading(), ""));
    while (parameters.hasMore()) {
      reply.add(
          switch (parameters.word("READing", "SOURce", "SOURSTATus")) {
            case "READing" -> numberText(entry.reading(), "");
            case "SOURce" -> numberText(entry.source(), "");
            default -> Integer.toString(entry.sourceStatus());
          });
    }
    return reply.toString();
  }

  private static void checkBufferName(Parameters parameters) {
    if (parameters.hasMore()) {
      parameters.quoted("DEFBUFFER1", "DEFBUFFER2");
    }
  }
}
