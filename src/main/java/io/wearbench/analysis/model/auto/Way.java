package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** Scales levels to run from 0 at a device's start to 1 at the threshold. */
record Way(double usualStart, double threshold) {
  /** A first reading later than this fraction of the last time may already include wear. */
  private static final double EARLY = 0.05;

  static Way of(List<ObservedDevice> units, double threshold) {
    DoubleStream starts = units.stream().mapToDouble(unit -> unit.path().value(0));
    return new Way(
        Statistics.median(starts.filter(start -> start < threshold).toArray()), threshold);
  }

  /** The device's own first reading, if that differs from the usual start by more than noise. */
  double start(Series path) {
    double first = path.value(0);
    boolean isEarly = path.time(0) <= EARLY * path.lastTime() && path.count(0) == 1;
    boolean isOwn = isEarly && Math.abs(first - usualStart) > 3 * path.noise() && first < threshold;
    return isOwn ? first : usualStart;
  }

  ObservedDevice inShares(ObservedDevice unit) {
    double start = start(unit.path());
    return unit.with(unit.path().map(level -> (level - start) / (threshold - start)));
  }

  double level(Series path, double share) {
    return start(path) + share * (threshold - start(path));
  }
}
