package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.data.records.DevicePath;
import java.util.List;
import java.util.Map;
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

  public static ObservedDevice observe(DevicePath device) {
    double span = device.limit() - device.baseline();
    Series path = readings(device).map(value -> (value - device.baseline()) / span);
    double scaledStopLimit = (device.stopLimit() - device.baseline()) / span;
    boolean ownLimit = Math.abs(scaledStopLimit - 1) < 1e-3;
    Double endedAt = device.endedAt();
    // If the limit is the device's own, the bench decides whether the device has failed.
    OptionalDouble life =
        ownLimit && device.fate() == DevicePath.Fate.NOT_FAILED
            ? OptionalDouble.empty()
            : path.firstCrossing(1);
    boolean wornOut =
        switch (device.fate()) {
          case NOT_FAILED -> false;
          case AT_LIMIT -> ownLimit;
          case WORN_OTHERWISE -> true;
          case SUDDEN -> path.size() > 0 && path.lastValue() >= MIN_WORN_LEVEL;
        };
    return new ObservedDevice(
        device.name(),
        path,
        life.isEmpty() && wornOut && endedAt != null ? OptionalDouble.of(endedAt) : life,
        device.stress());
  }

  /** Whether the limit differs from the baseline. */
  public static boolean canScale(DevicePath device) {
    return Math.abs(device.limit() - device.baseline()) > 0;
  }

  /** Creates a path for a device that was not measured by a run. */
  public static DevicePath of(
      String source, String name, Series path, double baseline, Map<String, Double> stress) {
    return new DevicePath(
        source,
        name,
        "",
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
