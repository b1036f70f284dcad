package io.wearbench.analysis.model.mission;

import static io.wearbench.analysis.model.StressTerm.Law.ZERO_CELSIUS_K;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The stresses that rainflow counting gives each cycle. They have the names of a run's columns. */
public enum CycleStress {
  DELTA_TJ_K,
  TJ_MIN_C,
  TJ_MEAN_C,
  TJ_MAX_C,
  T_ON_S,
  T_OFF_S,
  FREQUENCY_HZ,
  TJ_MIN_K,
  TJ_MEAN_K,
  TJ_MAX_K;

  private static final List<CycleStress> WATCHED = List.of(DELTA_TJ_K, TJ_MIN_C, TJ_MAX_C, T_ON_S);

  /**
   * A law's stresses, and then the others that are compared with their tested range in any case.
   */
  public static List<String> watchedWith(List<String> ofLaw) {
    return Stream.concat(ofLaw.stream(), WATCHED.stream().map(CycleStress::column))
        .distinct()
        .toList();
  }

  public static Optional<CycleStress> named(String name) {
    return Stream.of(values()).filter(stress -> stress.column().equals(name)).findFirst();
  }

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  public double of(ThermalCycle cycle) {
    return switch (this) {
      case DELTA_TJ_K -> cycle.swingK();
      case TJ_MIN_C -> cycle.minC();
      case TJ_MEAN_C -> (cycle.minC() + cycle.maxC()) / 2;
      case TJ_MAX_C -> cycle.maxC();
      case TJ_MIN_K -> TJ_MIN_C.of(cycle) + ZERO_CELSIUS_K;
      case TJ_MEAN_K -> TJ_MEAN_C.of(cycle) + ZERO_CELSIUS_K;
      case TJ_MAX_K -> TJ_MAX_C.of(cycle) + ZERO_CELSIUS_K;
      case T_ON_S -> cycle.heatingS();
      case T_OFF_S -> cycle.coolingS();
      case FREQUENCY_HZ -> 1 / (cycle.heatingS() + cycle.coolingS());
    };
  }
}
