package io.wearbench.sim.instruments.meter;

import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.scpi.CommercialInstrument;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.Mnemonics;
import io.wearbench.sim.scpi.Parameters;
import io.wearbench.sim.scpi.ScpiError;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The base of the SCPI meters. It keeps settings for each channel and takes readings. */
abstract class ScpiMeter extends CommercialInstrument {
  static final String SENSE = "[SENSe[1]:]";

  private static final int CARD_CHANNELS = 20;
  private static final int OVERLOADED = 8;

  final InstrumentContext context;

  /** The readings that {@code FETC?} gives. */
  String memory = "";

  private final Map<Integer, Channel> channels = new HashMap<>();

  ScpiMeter(String identity, InstrumentContext context, double maxNplc) {
    super(identity);
    this.context = context;
    for (Measurand function : Measurand.values()) {
      perChannel(
          function,
          ":NPLCycles",
          p -> p.quantity(0.01, maxNplc, ""),
          (channel, nplc) -> channel.nplc = nplc,
          channel -> numberText(channel.nplc, ""));
    }
    Measurand.electrical().forEach(this::defineRanges);
  }

  /** The channels that a command addresses. A model may require that they have this function. */
  abstract List<Channel> targets(Parameters parameters, Measurand function);

  /** Defines a setting under a function's node, and its query. */
  final <T> void perChannel(
      Measurand function,
      String leaf,
      Function<Parameters, T> parse,
      BiConsumer<Channel, T> set,
      Function<Channel, String> show) {
    perChannel(SENSE + function.node + leaf, p -> targets(p, function), parse, set, show);
  }

  final <T> void perChannel(
      String header,
      Function<Parameters, List<Channel>> which,
      Function<Parameters, T> parse,
      BiConsumer<Channel, T> set,
      Function<Channel, String> show) {
    command(
        header,
        p -> {
          T value = parse.apply(p);
          which.apply(p).forEach(channel -> set.accept(channel, value));
        });
    query(header + "?", p -> which.apply(p).stream().map(show).collect(Collectors.joining(",")));
  }

  /** Defines the commands with which a Keysight meter is configured and read. */
  final void defineMeasuring(
      List<Measurand> functions,
      BiConsumer<Parameters, Measurand> configure,
      Supplier<String> read) {
    for (Measurand function : functions) {
      command("CONFigure:" + function.node, p -> configure.accept(p, function));
      query(
          "MEASure:" + function.node + "?",
          p -> {
            configure.accept(p, function);
            return read.get();
          });
    }
    command("INITiate", none -> memory = read.get());
    query("FETCh?", this::storedReadings);
    query("READ?", read);
  }

  /** Defines {@code ZERO:AUTO} for the channels that {@code which} selects. */
  final void defineAutoZero(Function<Parameters, List<Channel>> which) {
    perChannel(
        SENSE + "ZERO:AUTO",
        which,
        p -> !p.accept("ONCE") && p.flag(),
        (channel, on) -> channel.autoZero = on,
        channel -> Digits.flag(channel.autoZero));
  }

  final void defineOpenCheck(String leaf) {
    perChannel(
        Measurand.TEMPERATURE,
        leaf,
        Parameters::flag,
        (channel, on) -> channel.checksOpen = on,
        channel -> Digits.flag(channel.checksOpen));
  }

  /** Defines the three thermocouple settings of a scanner, under the model's own headers. */
  final void defineThermocouples(
      String root, String junctionLeaf, String fixedWord, String fixedLeaf) {
    perChannel(
        Measurand.TEMPERATURE,
        root + ":TYPE",
        ScpiMeter::thermocoupleType,
        (channel, type) -> channel.thermocoupleType = type,
        channel -> channel.thermocoupleType);
    perChannel(
        Measurand.TEMPERATURE,
        root + junctionLeaf,
        p -> p.word("INTernal", fixedWord).equals(fixedWord),
        (channel, fixed) -> channel.fixedJunction = fixed,
        channel -> channel.fixedJunction ? Mnemonics.shortForm(fixedWord) : "INT");
    perChannel(
        Measurand.TEMPERATURE,
        root + fixedLeaf,
        p -> p.quantity(-20, 80, ""),
        (channel, celsius) -> channel.junctionC = celsius,
        channel -> numberText(channel.junctionC, ""));
  }

  /** Formats a channel list, such as {@code (@101,102)}. */
  static String listText(List<Integer> numbers) {
    return numbers.stream().map(String::valueOf).collect(Collectors.joining(",", "(@", ")"));
  }

  static String thermocoupleType(Parameters parameters) {
    return parameters.word("B", "E", "J", "K", "N", "R", "S", "T");
  }

  /** Reads the optional range and resolution of {@code CONF} and {@code MEAS?}. */
  static OptionalDouble configuredRange(Parameters parameters, Measurand function) {
    if (!parameters.hasMore() || parameters.atChannels()) {
      return OptionalDouble.empty();
    }
    OptionalDouble range = OptionalDouble.empty();
    if (!parameters.accept("AUTO") && !parameters.accept("DEFault")) {
      if (function == Measurand.TEMPERATURE) {
        parameters.quantity(1, 1, "");
      } else {
        range = OptionalDouble.of(function.range(parameters));
      }
    }
    if (parameters.hasMore() && !parameters.atChannels() && !parameters.accept("DEFault")) {
      parameters.quantity(0, function.highestRange + 1, "");
    }
    return range;
  }

  /** Resets a channel's settings to their defaults, and selects the function. */
  final Channel configure(int number, Measurand function, OptionalDouble range) {
    channels.remove(number);
    Channel channel = channel(number);
    channel.function = function;
    range.ifPresent(fullScale -> channel.ranges.put(function, fullScale));
    return channel;
  }

  final Channel channel(int number) {
    return channels.computeIfAbsent(number, this::newChannel);
  }

  /** Creates a channel with the settings that it has after a reset. */
  Channel newChannel(int number) {
    return new Channel(number);
  }

  /** Whether a 20-channel card has this input. A four-wire measurement takes two inputs. */
  static boolean hasInput(int number, int slots, Measurand function) {
    int inputs = function == Measurand.FOUR_WIRE_OHMS ? CARD_CHANNELS / 2 : CARD_CHANNELS;
    int slot = number / 100;
    int input = number % 100;
    return slot >= 1 && slot <= slots && input >= 1 && input <= inputs;
  }

  /** Reads the wires of one input with a channel's settings. An overload queues no error. */
  final double measure(Channel settings, int input) {
    addDelay(settings.durationS());
    return sample(settings, input);
  }

  /** Reads like {@link #measure}, but does not delay the reply. */
  final double sample(Channel settings, int input) {
    context.plant().settle();
    double value = settings.measure(context.inputs().get(input), context.noise());
    setEventBits(Double.isFinite(value) ? 0 : OVERLOADED);
    return value;
  }

  final String storedReadings() {
    if (memory.isEmpty()) {
      throw ScpiError.stale();
    }
    return memory;
  }

  @Override
  protected void reset() {
    super.reset();
    channels.clear();
    memory = "";
  }

  @Override
  protected String numberText(double value, String unit) {
    return Digits.scientific(value, 8);
  }

  private void defineRanges(Measurand function) {
    perChannel(
        function,
        ":RANGe[:UPPer]",
        function::range,
        (channel, range) -> channel.ranges.put(function, range),
        channel -> numberText(channel.ranges.getOrDefault(function, function.highestRange), ""));
    perChannel(
        function,
        ":RANGe:AUTO",
        Parameters::flag,
        (channel, auto) -> {
          if (auto) {
            channel.ranges.remove(function);
          } else {
            channel.ranges.putIfAbsent(function, function.highestRange);
          }
        },
        channel -> Digits.flag(!channel.ranges.containsKey(function)));
  }
}
