package io.wearbench.sim.instruments.supply;

import io.wearbench.sim.instruments.Features;
import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.instruments.supply.Output.Mode;
import io.wearbench.sim.instruments.supply.Output.Trip;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.Firmware;
import io.wearbench.sim.scpi.Level;
import io.wearbench.sim.scpi.ScpiError;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A TDK-Lambda Genesys in its GEN language. It is silent until addressed, then always answers. */
public final class TdkGenesys implements Firmware, Features.HasAlarm, Features.HasInterlock {
  private static final Pattern NUMBER = Pattern.compile("\\d+\\.?\\d*|\\.\\d+");
  private static final int MAX_NUMBER_LENGTH = 12;
  private static final double FOLDBACK_S = 0.25;
  private static final List<String> CONTROL = List.of("LOC", "REM", "LLO");

  private final String model;
  private final int address;
  private final Output output;
  private final Level underVoltageLimit;

  /** A query returns a set-point as exactly the text that set it. */
  private final Map<Level, String> setPointTexts = new HashMap<>();

  private boolean addressed;
  private boolean autoRestart;
  private int control;
  private int foldbackTenths;
  private String previous = "";

  public TdkGenesys(InstrumentContext context) {
    output = new Output(context, true, GenesysLimits.rating(context), GenesysLimits.HEADROOM);
    model = context.modelOr("GEN" + output.rating.label());
    address = context.intSetting("address", 0, 30, 6);
    underVoltageLimit = GenesysLimits.underVoltageLimit(output);
    GenesysLimits.enableOvp(output);
    output.foldbackS = FOLDBACK_S;
  }

  @Override
  public @Nullable String execute(String line) {
    String text = line.replace("\n", "");
    int dollar = text.indexOf('$');
    String body = dollar < 0 ? text : text.substring(0, dollar);
    String reply;
    try {
      if (dollar >= 0 && !text.substring(dollar).equalsIgnoreCase(checksum(body))) {
        throw refusal("C04");
      }
      previous = body.equals("\\") ? previous : body.strip().toUpperCase(Locale.ROOT);
      reply = run(previous);
      output.apply();
    } catch (ScpiError e) {
      reply = e.text();
    }
    return !addressed ? null : dollar < 0 ? reply : reply + checksum(reply);
  }

  @Override
  public boolean endsLine(byte next) {
    return next == '\r';
  }

  @Override
  public String replyEnd() {
    return "\r";
  }

  @Override
  public double durationS() {
    return 0.015;
  }

  @Override
  public void powerOn() {
    addressed = false;
    control = 0;
    output.on &= autoRestart;
    output.latched.clear();
    output.apply();
  }

  @Override
  public void setAlarm(boolean on) {
    if (on) {
      output.trip(Trip.OVER_VOLTAGE);
    }
  }

  @Override
  public void setInterlock(boolean open) {
    output.inhibited = open;
    output.on &= autoRestart || !open;
    output.apply();
  }

  private String run(String line) {
    String[] words = line.split(" +", 2);
    String argument = words.length > 1 ? words[1] : "";
    if (words[0].equals("ADR")) {
      addressed = number(argument, 30) == address;
    } else if (addressed && line.endsWith("?")) {
      return runQuery(line);
    } else if (addressed && !line.isEmpty()) {
      runCommand(words[0], argument);
    }
    return "OK";
  }

  private String runQuery(String query) {
    return switch (query) {
      case "IDN?" -> "LAMBDA," + model + " " + SERIAL;
      case "SN?" -> SERIAL;
      case "REV?" -> "REV:1U:4.3";
      case "RMT?" -> CONTROL.get(control);
      case "PV?" -> setting(output.volts);
      case "PC?" -> setting(output.amps);
      case "OVP?" -> setting(output.tripV);
      case "UVL?" -> setting(underVoltageLimit);
      case "MV?" -> digits(output.measuredV(), output.rating.volts());
      case "MC?" -> digits(output.measuredA(), output.rating.amps());
      case "OUT?" -> Digits.onOff(output.isLive());
      case "MODE?" -> output.mode().name();
      case "FLD?" -> Digits.onOff(output.armed.contains(Trip.FOLDBACK));
      case "FBD?" -> Integer.toString(foldbackTenths);
      case "AST?" -> Digits.onOff(autoRestart);
      case "STAT?" -> hex(status());
      case "FLT?" -> hex(faults());
      case "DVC?" ->
          Stream.of("MV?", "PV?", "MC?", "PC?", "OVP?", "UVL?")
              .map(this::runQuery)
              .collect(Collectors.joining(","));
      case "STT?" ->
          Stream.of("MV", "PV", "MC", "PC")
                  .map(name -> name + "(" + runQuery(name + "?") + "),")
                  .collect(Collectors.joining())
              + ("SR(" + hex(status()) + "),FR(" + hex(faults()) + ")");
      default -> throw refusal("C01");
    };
  }

  private void runCommand(String command, String argument) {
    switch (command) {
      case "CLS" -> {}
      case "RST" -> reset();
      case "RMT" -> control = pick(argument, CONTROL);
      case "PV" -> setVolts(argument);
      case "PC" -> set(output.amps, argument);
      case "OVP" -> setTrip(argument);
      case "OVM" -> set(output.tripV, Digits.fixed(output.tripV.max(), 2));
      case "UVL" -> {
        refuseIf(number(argument) > output.volts.get(), "E06");
        set(underVoltageLimit, argument);
      }
      case "OUT" -> switchTo(flag(argument));
      case "FLD" -> output.arm(Trip.FOLDBACK, flag(argument));
      case "FBD" -> delayFoldback((int) number(argument, 255));
      case "FBDRST" -> delayFoldback(0);
      case "AST" -> autoRestart = flag(argument);
      default -> throw refusal("C01");
    }
  }

  private void reset() {
    output.reset();
    output.arm(Trip.FOLDBACK, false);
    underVoltageLimit.reset();
    setPointTexts.clear();
    autoRestart = false;
    control = 1;
  }

  private void setVolts(String argument) {
    double volts = number(argument);
    refuseIf(!output.volts.allows(volts) || GenesysLimits.isTooCloseToOvp(output, volts), "E01");
    refuseIf(volts < underVoltageLimit.get(), "E02");
    set(output.volts, argument);
  }

  private void setTrip(String argument) {
    double minV = output.volts.get() + 0.05 * output.rating.volts();
    refuseIf(number(argument) < Math.max(output.tripV.min(), Rating.scaled(1, minV)), "E04");
    set(output.tripV, argument);
  }

  /** Switching on clears a trip. */
  private void switchTo(boolean on) {
    refuseIf(on && output.inhibited, "E07");
    if (on) {
      output.latched.clear();
    }
    output.on = on;
    control = Math.max(control, 1);
  }

  private void set(Level level, String argument) {
    level.set(number(argument, level.max()));
    setPointTexts.put(level, argument);
    control = Math.max(control, 1);
  }

  private String setting(Level level) {
    return setPointTexts.getOrDefault(level, digits(level.get(), level.max()));
  }

  private void delayFoldback(int tenths) {
    foldbackTenths = tenths;
    output.foldbackS = FOLDBACK_S + 0.1 * tenths;
  }

  /** The "no fault" bit is always set, because FENA has enabled no fault. */
  private int status() {
    return output.bit(Mode.CV, 0x01)
        | output.bit(Mode.CC, 0x02)
        | 0x04
        | (autoRestart ? 0x10 : 0)
        | (output.armed.contains(Trip.FOLDBACK) ? 0x20 : 0)
        | (control == 0 ? 0x80 : 0);
  }

  private int faults() {
    return output.bit(Trip.FOLDBACK, 0x08)
        | output.bit(Trip.OVER_VOLTAGE, 0x10)
        | (output.inhibited ? 0x80 : 0);
  }

  /** Formats five digits. The rating decides the position of the decimal point. */
  private static String digits(double value, double rated) {
    int whole = Long.toString((long) rated).length();
    return Digits.padded(Math.max(0, value), Math.max(1, 5 - whole), 6);
  }

  private static boolean flag(String argument) {
    return pick(argument, List.of("OFF", "ON")) == 1;
  }

  /** The index of a choice, which the argument gives by name or by number. */
  private static int pick(String argument, List<String> names) {
    refuseIf(argument.isEmpty(), "C02");
    return IntStream.range(0, names.size())
        .filter(i -> argument.equals(names.get(i)) || argument.equals(Integer.toString(i)))
        .findFirst()
        .orElseThrow(() -> refusal("C03"));
  }

  private static double number(String argument, double max) {
    double value = number(argument);
    refuseIf(value > max, "C05");
    return value;
  }

  private static double number(String argument) {
    refuseIf(argument.isEmpty(), "C02");
    refuseIf(argument.length() > MAX_NUMBER_LENGTH || !NUMBER.matcher(argument).matches(), "C03");
    return Double.parseDouble(argument);
  }

  private static String checksum(String text) {
    return "$" + hex(text.chars().sum());
  }

  private static String hex(int value) {
    return HexFormat.of().withUpperCase().toHexDigits((byte) value);
  }

  private static void refuseIf(boolean wrong, String code) {
    ScpiError.throwIf(wrong, 0, code);
  }

  private static ScpiError refusal(String code) {
    return new ScpiError(0, code);
  }
}
