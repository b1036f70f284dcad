package io.wearbench.analysis.model;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * A device or specimen, as far as it has been watched. Its indicator rises with wear.
 *
 * @param name no two that are used together have the same
 * @param life when it wore out; empty if it has not
 * @param stress its conditions, by the names of {@link StressTerm}s
 */
public record ObservedDevice(
    String name, Series path, OptionalDouble life, Map<String, Double> stress) {
  /** From single readings. Its life is their first crossing of the threshold. */
  public static ObservedDevice of(
      String name, Series readings, double threshold, Map<String, Double> stress) {
    return new ObservedDevice(
        name, PathBuffer.condense(readings), readings.firstCrossing(threshold), stress);
  }

  public boolean hasFailed() {
    return life.isPresent();
  }

  public ObservedDevice with(Series other) {
    return new ObservedDevice(name, other, life, stress);
  }
}
