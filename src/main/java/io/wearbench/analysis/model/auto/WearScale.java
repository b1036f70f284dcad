package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** Scales levels to run from 0 at a device's start to 1 at the threshold. */
record WearScale(double usualStart, double threshold) {
  /** A first reading later than this fraction of the last time may already include wear. */
  private static final double EARLY = 0.05;

  static WearScale of(List<ObservedDevice> devices, double threshold) {
    DoubleStream starts = devices.stream().mapToDouble(device -> device.path().value(0));
    return new WearScale(
        Statistics.median(starts.filter(start -> start < threshold).toArray()), threshold);
  }

  /** The device's own first reading, if that differs from the usual start by more than noise. */
  double start(Series path) {
    double first = path.value(0);
    boolean isEarly = path.time(0) <= EARLY * path.lastTime() && path.count(0) == 1;
    boolean isOwn = isEarly && Math.abs(first - usualStart) > 3 * path.noise() && first < threshold;
    return isOwn ? first : usualStart;
  }

  ObservedDevice normalise(ObservedDevice device) {
    double start = start(device.path());
    return device.with(device.path().map(level -> (level - start) / (threshold - start)));
  }

  double level(Series path, double fraction) {
    return start(path) + fraction * (threshold - start(path));
  }
}
