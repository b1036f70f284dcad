package io.wearbench.app.study;

import io.wearbench.analysis.model.life.Distribution;
import io.wearbench.analysis.model.mission.CycleStress;
import io.wearbench.analysis.model.mission.StressLaw;
import io.wearbench.base.input.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What the reader and the writer of a model file agree on. docs/model-files.md lists the keys. */
final class ModelFileKeys {
  private ModelFileKeys() {}

  /** The names of the pivots of the uncertainty, in their order. */
  static List<String> pivots(
      List<StressLaw.Term> terms, Distribution distribution, boolean withScatter) {
    List<String> names = new ArrayList<>(List.of("life"));
    terms.stream().filter(term -> !term.assumed()).forEach(term -> names.add(term.name()));
    if (withScatter) {
      names.add(distribution.scatterName());
    }
    return names;
  }

  /** The kind of quantity that a stress's name ends with, if it is a known one. */
  static Optional<Dimension> dimension(String stress) {
    if (stress.equals(CycleStress.DELTA_TJ_K.column())) {
      return Optional.of(Dimension.TEMPERATURE_DIFFERENCE);
    }
    return Stream.of(
            Dimension.TEMPERATURE,
            Dimension.TIME,
            Dimension.CURRENT,
            Dimension.POWER,
            Dimension.VOLTAGE,
            Dimension.FREQUENCY)
        .filter(
            each -> stress.endsWith("_" + each.unit().replace("°", "").toLowerCase(Locale.ROOT)))
        .findFirst();
  }
}
