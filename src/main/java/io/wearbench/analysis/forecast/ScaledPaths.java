package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.Signal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Scales paths from 0 at a device's baseline to 1 at its limit, so that devices are comparable. */
public final class ScaledPaths {
  /** A sudden failure counts as wear-out only if the scaled indicator has reached this level. */
  private static final double MIN_WORN_LEVEL = 0.5;

  private ScaledPaths() {}

  public static Series readings(DevicePath device) {
    return new Series(unboxed(device.times()), unboxed(device.values()), unboxed(device.counts()));
  }

  /**
   * Joins the paths of one device. It has worn out when the first of them reaches its limit.
   *
   * @param everyCriterion whether a device that broke while it was hardly worn has an end too
   */
  static ObservedDevice observe(List<DevicePath> paths, boolean everyCriterion) {
    Map<String, Series> scaled = new LinkedHashMap<>();
    DoubleStream.Builder lives = DoubleStream.builder();
    for (DevicePath path : paths) {
      double span = path.limit() - path.baseline();
      Series levels = readings(path).map(value -> (value - path.baseline()) / span);
      scaled.put(Objects.requireNonNull(path.indicator()).key(), levels);
      // If the limit is the device's own, the bench decides whether the device has failed.
      if (!hasOwnLimit(path) || path.fate() != DevicePath.Fate.NOT_FAILED) {
        levels.firstCrossing(1).ifPresent(lives);
      }
    }
    DevicePath main = paths.get(0);
    Double endedAt = main.endedAt();
    OptionalDouble end =
        endedAt == null || main.fate() == DevicePath.Fate.NOT_FAILED
            ? OptionalDouble.empty()
            : OptionalDouble.of(endedAt);
    boolean sudden =
        main.fate() == DevicePath.Fate.SUDDEN
            && scaled.values().stream()
                .noneMatch(path -> path.size() > 0 && path.lastValue() >= MIN_WORN_LEVEL);
    boolean stoppedEarly =
        paths.stream()
            .anyMatch(path -> path.fate() == DevicePath.Fate.AT_LIMIT && !hasOwnLimit(path));
    OptionalDouble crossing = lives.build().min();
    return new ObservedDevice(
        main.name(),
        scaled,
        crossing.isPresent() || sudden || stoppedEarly ? crossing : end,
        sudden && everyCriterion ? end : OptionalDouble.empty(),
        main.stress());
  }

  private static boolean hasOwnLimit(DevicePath path) {
    return Math.abs((path.stopLimit() - path.limit()) / (path.limit() - path.baseline())) < 1e-3;
  }

  /** Whether the limit differs from the baseline. */
  public static boolean canScale(DevicePath device) {
    return Math.abs(device.limit() - device.baseline()) > 0;
  }

  /** Creates a path for a device that was not measured by a run. */
  public static DevicePath of(
      String source,
      String name,
      Signal indicator,
      Series path,
      double baseline,
      Map<String, Double> stress) {
    return new DevicePath(
        source,
        name,
        "",
        indicator,
        boxed(path.times()),
        boxed(path.values()),
        boxed(path.counts()),
        baseline,
        baseline,
        baseline,
        path.lastTime(),
        DevicePath.Fate.NOT_FAILED,
        new TreeMap<>(stress));
  }

  static List<Double> boxed(double[] values) {
    return DoubleStream.of(values).boxed().toList();
  }

  private static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(value -> value).toArray();
  }
}
