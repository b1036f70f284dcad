package io.wearbench.campaign.settings;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Quantity;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import io.wearbench.campaign.cycling.Cycling;
import io.wearbench.campaign.gate.GateStress;
import io.wearbench.campaign.program.Program;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the {@code stop} and {@code minimum} sections. A sign means "from the baseline". */
final class CriteriaReader {
  /** Ten thousand days at 2 MHz are fewer, and a double still counts these exactly. */
  static final long MOST_SWITCHINGS = 2_000_000_000_000_000L;

  /** The end of life in AQG 324. */
  private static final Map<Metric, String> PRESET =
      Map.of(Signal.V_ON, "+5 %", Signal.RTH, "+20 %");

  /** A sound gate leaks less than 1 µA, and a broken one milliamperes. */
  private static final double GATE_LEAKAGE_A = 100e-6;

  private static final List<Signal> MINIMUM_SIGNALS =
      List.of(Signal.V_ON, Signal.I_LOAD, Signal.POWER);

  private static final Pattern SIDE = Pattern.compile("(?i)(above|below)\\h+(.*)");

  private CriteriaReader() {}

  /**
   * With {@code preset}, AQG 324's criteria hold where the section gives no others for their
   * signals.
   */
  static Campaign.Stop stop(
      Section section, Optional<Value> self, List<Group> groups, boolean preset) {
    Stress stress = groups.get(0).stress();
    List<? extends Metric> metrics =
        stress instanceof Program program
            ? program.signals()
            : Stream.concat(
                    (stress instanceof Cycling ? Signal.INDICATORS : Signal.PARAMETERS).stream(),
                    Stream.of(Signal.GATE_LEAKAGE))
                .toList();
    List<Criterion> criteria = new ArrayList<>();
    for (Metric metric : metrics) {
      for (Value value : section.at(metric.key()).items()) {
        value.parse(text -> criteria(metric, text, true)).ifPresent(criteria::addAll);
      }
      if (preset && PRESET.containsKey(metric) && section.find(metric.key()).isEmpty()) {
        criteria.addAll(criteria(metric, PRESET.get(metric), true));
      }
    }
    if (!(stress instanceof Program)) {
      gateLeakage(section, !(stress instanceof Cycling cycling) || cycling.sensing().isPresent())
          .ifPresent(criteria::add);
    }
    if (stress instanceof GateStress
        && criteria.stream()
            .anyMatch(
                criterion ->
                    criterion.metric().equals(Signal.GATE_LEAKAGE)
                        && criterion.kind() != Criterion.Kind.ABSOLUTE)) {
      section
          .at(Signal.GATE_LEAKAGE.key())
          .fault(
              "the board cannot resolve a sound gate's current, so there is no baseline",
              "Give a level such as 100 µA, or stop on 'i_gss'");
    }
    Optional<Value> cycles = section.find("cycles");
    if (groups.stream()
        .anyMatch(
            group -> group.stress() instanceof GateStress gate && gate.switching().isEmpty())) {
      cycles.ifPresent(v -> v.fault("a static bias has no cycles", "Give a 'time'"));
    }
    Optional<Value> time = section.find("time");
    if (!preset
        && cycles.isEmpty()
        && time.isEmpty()
        && metrics.stream().noneMatch(metric -> section.find(metric.key()).isPresent())) {
      self.ifPresent(
          v ->
              v.fault(
                  "nothing would ever end this campaign",
                  "Add a criterion, such as "
                      + (stress instanceof Cycling
                          ? "'v_on: +5 %' or 'cycles: 50000'"
                          : "'time: 1000 h'")));
    }
    return new Campaign.Stop(
        criteria,
        section.find("confirm").map(v -> v.integer(2, 1000)).orElse(3),
        cycles.stream()
            .mapToLong(
                v -> v.whole(1, stress instanceof GateStress ? MOST_SWITCHINGS : Integer.MAX_VALUE))
            .findFirst(),
        time.stream().mapToDouble(v -> v.positive(Dimension.TIME)).findFirst());
  }

  /** {@code sensed}: the board measures the gate current, so a leak ends a device by default. */
  private static Optional<Criterion> gateLeakage(Section section, boolean sensed) {
    Optional<Value> given = section.find(Signal.GATE_LEAKAGE.key());
    if (!sensed) {
      given.ifPresent(v -> v.fault("only the board measures the gate current", "Remove the line"));
    }
    return sensed && given.isEmpty()
        ? Optional.of(
            new Criterion(Signal.GATE_LEAKAGE, Criterion.Kind.ABSOLUTE, GATE_LEAKAGE_A, true))
        : Optional.empty();
  }

  static List<Criterion> minima(Section section) {
    List<Criterion> minima = new ArrayList<>();
    for (Signal signal : MINIMUM_SIGNALS) {
      section
          .find(Words.key(signal))
          .flatMap(v -> v.parse(text -> criteria(signal, text, false)))
          .ifPresent(minima::addAll);
    }
    return minima;
  }

  static List<Criterion> criteria(Metric signal, String text, boolean stop) {
    boolean twoSided = Criterion.movesBothWays(signal);
    Matcher side = SIDE.matcher(text.strip());
    if (stop && side.matches()) {
      boolean upper = side.group(1).equalsIgnoreCase("above");
      if (!upper && !twoSided) {
        throw onlyRises(signal);
      }
      return List.of(
          new Criterion(
              signal,
              Criterion.Kind.ABSOLUTE,
              Quantity.parse(side.group(2), signal.dimension()),
              upper));
    }
    Dimension difference = Criterion.differenceOf(signal);
    Quantity quantity =
        Quantity.parseAny(
            text,
            Stream.of(signal.dimension(), difference, Dimension.PERCENTAGE).distinct().toList());
    boolean percent = quantity.dimension() == Dimension.PERCENTAGE;
    double size = Math.abs(quantity.value());
    if (size == 0) {
      throw new BadValueException(
          "a limit of zero means nothing here", "Write a larger one, or remove the line");
    }
    if (quantity.sign().isEmpty()) {
      if (quantity.dimension() != signal.dimension()) {
        double change = percent && (size > 100 || !stop) ? size - 100 : size;
        throw new BadValueException(
            Words.quote(text) + " could be a level or a change",
            "Write a change from the baseline with its sign, such as "
                + (change > 0 ? "+" : "")
                + quantity.dimension().format(change));
      }
      if (signal instanceof Program.Named) {
        throw new BadValueException(
            Words.quote(text) + " could be an upper or a lower level",
            "Put 'above' or 'below' before it, or write a change with its sign");
      }
      return List.of(new Criterion(signal, Criterion.Kind.ABSOLUTE, size, stop));
    }
    if (!percent && quantity.dimension() != difference) {
      throw new BadValueException(
          Words.quote(text) + " could be a level or a change",
          "Write a level without a sign, or a change in K");
    }
    // Of a signal that is itself a percentage, a change is meant in points.
    Criterion.Kind kind =
        percent && difference != Dimension.PERCENTAGE
            ? Criterion.Kind.PERCENT
            : Criterion.Kind.OFFSET;
    Criterion rise = new Criterion(signal, kind, size, true);
    Criterion fall = new Criterion(signal, kind, -size, false);
    if (!twoSided && !quantity.sign().equals(stop ? "+" : "-")) {
      throw stop
          ? onlyRises(signal)
          : new BadValueException(
              "a minimum lies below the baseline", "Write a fall, such as -30 %");
    }
    return switch (quantity.sign()) {
      case "+" -> List.of(rise);
      case "-" -> List.of(fall);
      default -> List.of(rise, fall);
    };
  }

  private static BadValueException onlyRises(Metric signal) {
    return new BadValueException(
        "wear only raises " + signal.label(),
        "Write a rise, such as +5 %; a fall belongs under 'minimum'");
  }
}
