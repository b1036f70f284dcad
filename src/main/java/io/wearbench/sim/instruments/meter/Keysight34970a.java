package io.wearbench.sim.instruments.meter;

import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.scpi.Mnemonics;
import io.wearbench.sim.scpi.Parameters;
import io.wearbench.sim.scpi.ScpiError;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Predicate;

/** A Keysight 34970A, 34972A or DAQ970A with three cards, each a multiplexer or a 34903A. */
public final class Keysight34970a extends ScpiMeter {
  private static final int SLOTS = 3;
  private static final int RELAYS_OF_34903A = 20;
  private static final String THERMOCOUPLE = ":TRANsducer:TCouple";

  /** The three models share their commands. Only the 34970A has RS-232, which uses CR LF. */
  private record Mainframe(String maker, String firmware, String card, String replyEnd) {
    static Mainframe of(String model) {
      if (model.toUpperCase(Locale.ROOT).contains("DAQ")) {
        return new Mainframe("Keysight Technologies", "A.02.04-00.16-11.29", "DAQM901A", "\n");
      }
      return model.contains("34972")
          ? new Mainframe("Agilent Technologies", "1.17-1.12-02-02", "34901A", "\n")
          : new Mainframe("HEWLETT-PACKARD", "13-2-2", "34901A", "\r\n");
    }

    String identity(String model) {
      return String.join(",", maker, model, SERIAL, firmware);
    }
  }

  private final Mainframe mainframe;
  private final RelayCards cards;
  private final Setting<Boolean> showsUnit;
  private final Setting<Boolean> showsChannel;
  private final Setting<Integer> sweeps;
  private List<Integer> scan = List.of();

  public Keysight34970a(InstrumentContext context) {
    super(Mainframe.of(context.model()).identity(context.modelOr("34970A")), context, 200);
    signsIntegers = true;
    mainframe = Mainframe.of(context.model());
    replyEnd = mainframe.replyEnd();
    cards = new RelayCards(context.cabling().relays(), SLOTS, RELAYS_OF_34903A);
    showsUnit = toggle("FORMat:READing:UNIT", false);
    showsChannel = toggle("FORMat:READing:CHANnel", false);
    sweeps = count("TRIGger:COUNt", 1, 500, 1);
    for (String field : List.of("TIME", "ALARm")) {
      command("FORMat:READing:" + field, p -> p.word("OFF", "0"));
      query("FORMat:READing:" + field + "?", () -> "0");
    }
    choice("TRIGger:SOURce", "IMMediate");
    toggle("DISPlay[:STATe]", true);
    ignore("ABORt", "SYSTem:REMote", "SYSTem:LOCal", "SYSTem:RWLock");
    defineMeasuring(List.of(Measurand.values()), this::configureScan, this::read);
    defineChannelSettings();
    command("ROUTe:SCAN", p -> scan = readChannels(p, Measurand.VOLTS));
    query("ROUTe:SCAN?", this::scanList);
    query("ROUTe:SCAN:SIZE?", () -> integerText(scan.size()));
    query("SYSTem:CTYPe?", this::card);
    command("ROUTe:CLOSe", p -> cards.close(readRelays(p)));
    command("ROUTe:OPEN", p -> cards.open(readRelays(p)));
    query("ROUTe:CLOSe?", p -> cards.flags(readRelays(p), true));
    query("ROUTe:OPEN?", p -> cards.flags(readRelays(p), false));
    query("ROUTe:DONE?", () -> "1");
  }

  private void defineChannelSettings() {
    defineThermocouples(THERMOCOUPLE, ":RJUNction:TYPE", "FIXed", ":RJUNction");
    defineOpenCheck(THERMOCOUPLE + ":CHECk");
    perChannel(
        "UNIT:TEMPerature",
        p -> targets(p, Measurand.TEMPERATURE),
        p -> p.word("C", "F", "K"),
        (channel, unit) -> channel.unit = unit,
        channel -> channel.unit);
    defineAutoZero(this::listedOrScanned);
    perChannel(
        SENSE + "FUNCtion",
        this::listedOrScanned,
        Measurand::read,
        (channel, function) -> configure(channel.number, function, OptionalDouble.empty()),
        channel -> "\"" + Mnemonics.shortForm(channel.function.node).replace(":DC", "") + "\"");
  }

  @Override
  List<Channel> targets(Parameters parameters, Measurand function) {
    List<Channel> chosen = listedOrScanned(parameters);
    if (chosen.stream().anyMatch(channel -> channel.function != function)) {
      throw ScpiError.conflict();
    }
    return chosen;
  }

  @Override
  protected void reset() {
    super.reset();
    cards.openAll();
    scan = List.of();
  }

  /** Each CONF replaces the scan list, and turns the open-thermocouple check off. */
  private void configureScan(Parameters parameters, Measurand function) {
    String type = "J";
    if (function == Measurand.TEMPERATURE) {
      parameters.word("TCouple", "DEFault");
      type = parameters.accept("DEFault") ? type : thermocoupleType(parameters);
    }
    OptionalDouble range = configuredRange(parameters, function);
    scan = readChannels(parameters, function);
    for (int number : scan) {
      configure(number, function, range).thermocoupleType = type;
    }
    showsUnit.set(false);
    showsChannel.set(false);
    sweeps.set(1);
  }

  private List<Channel> listedOrScanned(Parameters parameters) {
    List<Integer> numbers = parameters.hasMore() ? readChannels(parameters, Measurand.VOLTS) : scan;
    return numbers.stream().map(this::channel).toList();
  }

  /** Reads a channel list, and sorts it in ascending order. */
  private List<Integer> readChannels(Parameters parameters, Measurand function) {
    List<Integer> numbers = List.copyOf(new TreeSet<>(parameters.channels()));
    requireEach(
        numbers, number -> hasInput(number, SLOTS, function) && !cards.isInSlot(number / 100));
    return numbers;
  }

  private List<Integer> readRelays(Parameters parameters) {
    List<Integer> numbers = parameters.channels();
    requireEach(numbers, cards::hasRelay);
    return numbers;
  }

  private static void requireEach(List<Integer> numbers, Predicate<Integer> exists) {
    ScpiError.throwIf(
        !numbers.stream().allMatch(exists), 112, "Channel list: channel number out of range");
  }

  /** The scan list as a definite-length block. */
  private String scanList() {
    String list = listText(scan);
    String length = Integer.toString(list.length());
    return "#" + length.length() + length + list;
  }

  private String card(Parameters parameters) {
    int slot = parameters.word("100", "200", "300", "1", "2", "3").charAt(0) - '0';
    String card = cards.isInSlot(slot) ? mainframe.card().replace("901", "903") : mainframe.card();
    return mainframe.maker() + "," + card + ",0,2.3";
  }

  private String read() {
    if (scan.isEmpty()) {
      throw new ScpiError(113, "Channel list: empty scan list");
    }
    StringJoiner reply = new StringJoiner(",");
    for (int i = 0; i < sweeps.get() * scan.size(); i++) {
      Channel channel = channel(scan.get(i % scan.size()));
      reply.add(
          numberText(measure(channel, channel.number), "")
              + (showsUnit.get() ? " " + channel.unitText() : "")
              + (showsChannel.get() ? "," + channel.number : ""));
    }
    return reply.toString();
  }
}
