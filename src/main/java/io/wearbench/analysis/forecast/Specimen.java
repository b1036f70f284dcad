package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import java.util.Map;

/** One unit of a table, as it was read. */
public record Specimen(String name, Series readings, Map<String, Double> stress, String group) {
  Specimen upTo(double time) {
    return new Specimen(name, readings.upTo(time), stress, group);
  }

  /** Turned over if it falls, so that it rises to the threshold. */
  ObservedDevice unit(Direction direction, double threshold) {
    return ObservedDevice.of(
        name, direction.rising(readings), direction.sign() * threshold, stress);
  }
}
