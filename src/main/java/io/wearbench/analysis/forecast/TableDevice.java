package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import java.util.Map;

/** One device of a table, with its readings unchanged. */
public record TableDevice(String name, Series readings, Map<String, Double> stress, String group) {
  TableDevice upTo(double time) {
    return new TableDevice(name, readings.upTo(time), stress, group);
  }

  /** Converts the device for a model. A falling indicator is negated, so that it rises. */
  ObservedDevice observe(Direction direction, double threshold) {
    return ObservedDevice.of(
        name, direction.rising(readings), direction.sign() * threshold, stress);
  }
}
