package io.wearbench.analysis.study;

import io.wearbench.analysis.model.StressTerm;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The published laws of power cycling, as stress terms on the columns that runs record. */
public enum LifeLaw {
  COFFIN_MANSON("delta_tj_k:POWER"),
  ARRHENIUS("tj_max_c:ARRHENIUS"),

  LESIT("delta_tj_k:POWER tj_mean_c:ARRHENIUS"),
  /** Bayerer's law. */
  CIPS2008(
      "delta_tj_k:POWER tj_min_c:ARRHENIUS t_on_s:POWER current_a:POWER voltage_class_v:POWER"
          + " wire_diameter_um:POWER"),
  /** The Norris-Landzberg law. */
  EXTENDED_COFFIN_MANSON("delta_tj_k:POWER frequency_hz:POWER tj_max_c:ARRHENIUS");

  /** The columns from which other columns can be derived. */
  public static final List<String> SOURCES =
      List.of(
          "delta_tj_k",
          "tj_min_c",
          "tj_max_c",
          "tj_mean_c",
          "t_on_s",
          "t_off_s",
          "temperature_c",
          "celsius");

  private final String terms;

  LifeLaw(String terms) {
    this.terms = terms;
  }

  /** Devices without a T_j,max, as under gate stress, use their single temperature instead. */
  public List<StressTerm> terms(Set<String> known) {
    Optional<String> only =
        Stream.of("tj_max_c", "temperature_c", "celsius")
            .filter(known::contains)
            .findFirst()
            .filter(unused -> this == ARRHENIUS);
    return Stream.of(terms.split(" ", -1))
        .map(term -> term.split(":", -1))
        .map(parts -> StressTerm.unknown(only.orElse(parts[0]), StressTerm.Law.valueOf(parts[1])))
        .toList();
  }

  /** Adds the temperatures and the cycle frequency that follow from the given values. */
  public static Map<String, Double> completed(Map<String, Double> given) {
    ToDoubleFunction<String> of = name -> given.getOrDefault(name, Double.NaN);
    double minC = of.applyAsDouble("tj_min_c");
    double meanC = of.applyAsDouble("tj_mean_c");
    double maxC = of.applyAsDouble("tj_max_c");
    double swingK =
        firstFinite(
            of.applyAsDouble("delta_tj_k"), maxC - minC, 2 * (maxC - meanC), 2 * (meanC - minC));
    double lowC = firstFinite(minC, maxC - swingK, meanC - swingK / 2);
    Map<String, Double> all = new TreeMap<>(given);
    derive(all, "delta_tj_k", swingK);
    derive(all, "tj_min_c", lowC);
    derive(all, "tj_mean_c", lowC + swingK / 2);
    derive(all, "tj_max_c", lowC + swingK);
    derive(all, "frequency_hz", 1 / (of.applyAsDouble("t_on_s") + of.applyAsDouble("t_off_s")));
    return all;
  }

  private static double firstFinite(double... values) {
    return DoubleStream.of(values).filter(Double::isFinite).findFirst().orElse(Double.NaN);
  }

  private static void derive(Map<String, Double> values, String name, double value) {
    if (Double.isFinite(value)) {
      values.putIfAbsent(name, value);
    }
  }
}
