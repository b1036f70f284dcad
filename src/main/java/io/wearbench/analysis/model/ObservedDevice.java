package io.wearbench.analysis.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/**
 * The observations of one device so far. Each of its indicators rises with wear, and all have the
 * same threshold.
 *
 * @param name unique among the devices that are used together
 * @param paths at least one path, by the key of its stop criterion, with the main indicator first
 * @param life the time at which the device wore out; empty if it has not
 * @param suddenEnd the time at which the device broke although it was not worn; empty if it has not
 * @param stress the test conditions, by the names of {@link StressTerm}s and labels
 */
public record ObservedDevice(
    String name,
    Map<String, Series> paths,
    OptionalDouble life,
    OptionalDouble suddenEnd,
    Map<String, Double> stress) {
  /** The key of a table's only indicator. */
  public static final String UNNAMED = "";

  public ObservedDevice {
    paths = Collections.unmodifiableMap(new LinkedHashMap<>(paths));
  }

  /** Creates a device with one unnamed indicator. */
  public ObservedDevice(String name, Series path, OptionalDouble life, Map<String, Double> stress) {
    this(name, Map.of(UNNAMED, path), life, OptionalDouble.empty(), stress);
  }

  /** Takes single readings. The life is the time at which they first cross the threshold. */
  public static ObservedDevice of(
      String name, Series readings, double threshold, Map<String, Double> stress) {
    return new ObservedDevice(
        name, PathBuffer.condense(readings), readings.firstCrossing(threshold), stress);
  }

  public String mainCriterion() {
    return paths.keySet().iterator().next();
  }

  /** The path of the main indicator. */
  public Series path() {
    return paths.values().iterator().next();
  }

  public Series path(String criterion) {
    return Objects.requireNonNull(paths.get(criterion));
  }

  /** The time of the latest reading of any indicator, or zero if there is none. */
  public double age() {
    return paths.values().stream()
        .filter(path -> path.size() > 0)
        .mapToDouble(Series::lastTime)
        .max()
        .orElse(0);
  }

  public boolean hasFailed() {
    return life.isPresent();
  }

  /** The time at which the device failed in any way. */
  public OptionalDouble end() {
    return life.isPresent() ? life : suddenEnd;
  }

  public ObservedDevice withPaths(Map<String, Series> others) {
    return new ObservedDevice(name, others, life, suddenEnd, stress);
  }

  public ObservedDevice withLife(OptionalDouble other) {
    return new ObservedDevice(name, paths, other, OptionalDouble.empty(), stress);
  }

  public ObservedDevice mapPaths(UnaryOperator<Series> change) {
    Map<String, Series> changed = new LinkedHashMap<>();
    paths.forEach((criterion, path) -> changed.put(criterion, change.apply(path)));
    return withPaths(changed);
  }

  /** Returns the device with only this one of its indicators. */
  public ObservedDevice only(String criterion) {
    return withPaths(Map.of(criterion, path(criterion)));
  }
}
