package io.wearbench.campaign.settings;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Quantity;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the {@code stop} and {@code minimum} sections. A sign means "from the baseline". */
final class CriteriaReader {
  /** This is more than ten thousand days at 2 MHz, and a double still counts it exactly. */
  static final long MAX_SWITCHINGS = 2_000_000_000_000_000L;

  private static final List<Signal> MINIMUM_SIGNALS =
      List.of(Signal.V_ON, Signal.I_LOAD, Signal.POWER);

  private static final Pattern SIDE = Pattern.compile("(?i)(above|below)\\h+(.*)");

  private CriteriaReader() {}

  /** A healthy gate never leaks, so that default criterion alone would not end a campaign. */
  static boolean endsByDefault(List<Group> groups) {
    return defaults(groups).anyMatch(each -> !each.equals(Criterion.LEAKING_GATE));
  }

  private static Stream<Criterion> defaults(List<Group> groups) {
    return groups.stream().flatMap(group -> group.stress().defaultCriteria().stream()).distinct();
  }

  static Campaign.Stop stop(Section section, Optional<Value> self, List<Group> groups) {
    Stress stress = groups.get(0).stress();
    List<Criterion> criteria = new ArrayList<>();
    for (Metric metric : stress.metrics()) {
      for (Value value : section.at(metric.key()).items()) {
        value.parse(text -> criteria(metric, text, true)).ifPresent(criteria::addAll);
      }
      if (section.find(metric.key()).isEmpty()) {
        defaults(groups).filter(each -> each.metric().equals(metric)).forEach(criteria::add);
      }
    }
    Optional<Value> cycles = section.find("cycles");
    cycles.ifPresent(key -> requireCycles(groups, key, "Give a 'time'"));
    Optional<Value> time = section.find("time");
    if (!endsByDefault(groups)
        && cycles.isEmpty()
        && time.isEmpty()
        && stress.metrics().stream().noneMatch(metric -> section.find(metric.key()).isPresent())) {
      String example =
          stress.recordsCycles() ? "'v_on: +5 %' or 'cycles: 50000'" : "'time: 1000 h'";
      self.ifPresent(
          v ->
              v.fault(
                  "nothing would ever end this campaign", "Add a criterion, such as " + example));
    }
    long maxCycles = stress.agesInSeconds() ? MAX_SWITCHINGS : Integer.MAX_VALUE;
    return new Campaign.Stop(
        criteria,
        section.find("confirm").map(v -> v.integer(2, 1000)).orElse(3),
        cycles.stream().mapToLong(v -> v.whole(1, maxCycles)).findFirst(),
        time.stream().mapToDouble(v -> v.positive(Dimension.TIME)).findFirst());
  }

  /** Reports a fault at {@code key} if one of the groups has a stress without cycles. */
  static void requireCycles(List<Group> groups, Value key, String remedy) {
    for (Group group : groups) {
      if (!group.stress().hasCycles()) {
        key.fault(group.stress().name() + " has no cycles", remedy);
      }
    }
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
      double level = Quantity.parse(side.group(2), signal.dimension());
      return List.of(new Criterion(signal, Criterion.Kind.ABSOLUTE, level, upper));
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
      if (!(signal instanceof Signal)) {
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
    // If the signal is itself a percentage, a change is in percentage points.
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
