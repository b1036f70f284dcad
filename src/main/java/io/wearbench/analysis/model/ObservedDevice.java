package io.wearbench.analysis.model;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * The observations of one device so far. Its indicator rises with wear.
 *
 * @param name unique among the devices that are used together
 * @param life the time at which the device wore out; empty if it has not
 * @param stress the test conditions, by the names of {@link StressTerm}s
 */
public record ObservedDevice(
    String name, Series path, OptionalDouble life, Map<String, Double> stress) {
  /** Takes single readings. The life is the time at which they first cross the threshold. */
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
