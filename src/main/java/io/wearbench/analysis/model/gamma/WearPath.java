package io.wearbench.analysis.model.gamma;

import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One device's readings as wear since an origin, at which the wear was zero.
 *
 * @param start the indicator's level at the origin
 * @param readings the unchanged readings after the origin
 */
record WearPath(double origin, double start, Series readings) {
  /** More readings are averaged, because each adds little information at the same cost. */
  static final int MAX_POINTS = 48;

  static WearPath of(Series path, boolean fromZero, int maxPoints) {
    Series points = path.binned(maxPoints);
    double origin = fromZero ? 0 : points.time(0);
    double start = fromZero ? 0 : points.value(0);
    return new WearPath(origin, start, points.range(points.pointsUpTo(origin), points.size()));
  }

  /**
   * Whether the indicator rises from zero, as in the paper, rather than from its own start level.
   * Early readings are extrapolated back to time 0 as √t, which is the steepest usual start.
   */
  static boolean riseFromZero(List<Series> paths) {
    DoubleStream offsets =
        paths.stream().filter(path -> path.size() >= 2).mapToDouble(WearPath::offsetAtZero);
    return !(Statistics.median(offsets.toArray()) > 0);
  }

  /** Positive if the path clearly does not start from zero. */
  private static double offsetAtZero(Series path) {
    int later = Math.min(3, path.size() - 1);
    double rootTime = Math.sqrt(path.time(0));
    double ratio = rootTime / (Math.sqrt(path.time(later)) - rootTime);
    double atZero = path.value(0) - ratio * (path.value(later) - path.value(0));
    double noise = 3 * path.noise() * (1 + ratio) / Math.sqrt(path.count(0));
    return Math.signum(path.value(0)) * atZero - noise - Math.abs(path.value(0)) / 2;
  }

  int size() {
    return readings.size();
  }

  double wear(int index) {
    return readings.value(index) - start;
  }

  /** The time of the previous reading, or the origin for the first reading. */
  double timeBefore(int index) {
    return index == 0 ? origin : readings.time(index - 1);
  }

  /** The rise since the previous reading, or since the origin for the first reading. */
  double increment(int index) {
    return wear(index) - (index == 0 ? 0 : wear(index - 1));
  }

  boolean risesThroughout() {
    return IntStream.range(0, size()).allMatch(i -> increment(i) > 0);
  }

  /** Keeps only the readings that are higher than all earlier ones. */
  WearPath risingOnly() {
    IntStream.Builder kept = IntStream.builder();
    double highest = 0;
    for (int i = 0; i < size(); i++) {
      if (wear(i) > highest) {
        highest = wear(i);
        kept.add(i);
      }
    }
    return new WearPath(origin, start, readings.select(kept.build().toArray()));
  }
}
