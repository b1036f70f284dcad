package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.List;

/** Scales levels to run from 0 at a device's start to 1 at the threshold. */
record Way(double usualStart, double threshold) {
  /** A first reading later than this fraction of the last time may already include wear. */
  private static final double EARLY = 0.05;

  static Way of(List<ObservedDevice> units, double threshold) {
    return new Way(
        Statistics.median(
            units.stream()
                .mapToDouble(unit -> unit.path().value(0))
                .filter(start -> start < threshold)
                .toArray()),
        threshold);
  }

  /** The device's own first reading, if that differs from the usual start by more than noise. */
  double start(Series path) {
    return path.time(0) <= EARLY * path.lastTime()
            && path.count(0) == 1
            && Math.abs(path.value(0) - usualStart) > 3 * path.noise()
            && path.value(0) < threshold
        ? path.value(0)
        : usualStart;
  }

  ObservedDevice inShares(ObservedDevice unit) {
    double start = start(unit.path());
    return unit.with(unit.path().map(level -> (level - start) / (threshold - start)));
  }

  double level(Series path, double share) {
    return start(path) + share * (threshold - start(path));
  }
}
