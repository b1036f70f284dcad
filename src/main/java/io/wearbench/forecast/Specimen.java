package io.wearbench.forecast;

import io.wearbench.model.Series;
import io.wearbench.model.Unit;
import java.util.Map;

/** One unit of a table, as it was read. */
public record Specimen(String name, Series readings, Map<String, Double> stress, String group) {
  Specimen upTo(double time) {
    return new Specimen(name, readings.upTo(time), stress, group);
  }

  /** Turned over if it falls, so that it rises to the threshold. */
  Unit unit(Direction direction, double threshold) {
    return Unit.of(name, direction.rising(readings), direction.sign() * threshold, stress);
  }
}
