package io.wearbench.campaign.settings;

import io.wearbench.base.input.Dimension;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.Signal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A bound on one metric. {@code upper} is true if the signal meets it by rising. */
public record Criterion(Metric metric, Kind kind, double amount, boolean upper) {
  /** A healthy gate leaks less than 1 µA, and a broken gate leaks milliamperes. */
  public static final Criterion LEAKING_GATE =
      new Criterion(Signal.GATE_LEAKAGE, Kind.ABSOLUTE, 100e-6, true);

  /** How {@code amount} gives the limit. */
  public enum Kind {
    ABSOLUTE,
    /** Added to the baseline. */
    OFFSET,
    /** A percentage of the baseline, added to it. */
    PERCENT
  }

  /** Parses text from a {@code stop} section. A two-sided criterion gives its upper side. */
  public static Criterion parse(Metric metric, String text) {
    return CriteriaReader.criteria(metric, text, true).get(0);
  }

  /** The bound; empty while it depends on a baseline that is not yet known. */
  public OptionalDouble limit(@Nullable Double baseline) {
    if (kind == Kind.ABSOLUTE) {
      return OptionalDouble.of(amount);
    }
    if (baseline == null) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        baseline + (kind == Kind.OFFSET ? amount : Math.abs(baseline) * amount / 100));
  }

  public boolean isMet(double value, double limit) {
    return upper ? value >= limit : value <= limit;
  }

  /** The criterion in words, such as {@code V_on +5 %} or {@code T_j,max 165 °C}. */
  public String describe() {
    String sign = amount > 0 ? "+" : "";
    String side = upper ? "above " : "below ";
    String limit =
        switch (kind) {
          case ABSOLUTE -> (movesBothWays(metric) ? side : "") + metric.dimension().format(amount);
          case OFFSET -> sign + differenceOf(metric).format(amount);
          case PERCENT -> sign + Dimension.PERCENTAGE.format(amount);
        };
    return metric.label() + " " + limit;
  }

  public static String describeAll(List<Criterion> criteria) {
    return criteria.stream().map(Criterion::describe).collect(Collectors.joining("; "));
  }

  /** Whether wear may lower the metric as well as raise it. */
  static boolean movesBothWays(Metric metric) {
    return !(metric instanceof Signal known) || known == Signal.V_TH || known == Signal.V_DIODE;
  }

  static Dimension differenceOf(Metric metric) {
    return metric.dimension() == Dimension.TEMPERATURE
        ? Dimension.TEMPERATURE_DIFFERENCE
        : metric.dimension();
  }
}
