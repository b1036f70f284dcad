package io.wearbench.analysis.model.arima;

import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A path at even steps of time that end at its last point, which is what ARIMA needs. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and never changed.
public record EvenSteps(double[] values, double step, boolean interpolated) {
  /** Times that were rounded when they were written still count as even. */
  private static final double TOLERANCE = 0.02;

  /**
   * The path has two points or more. The step is their usual distance, if that needs no more
   * points.
   */
  public static EvenSteps of(Series path) {
    double span = path.lastTime() - path.time(0);
    double even = span / (path.size() - 1);
    double[] gaps =
        IntStream.range(1, path.size()).mapToDouble(i -> path.time(i) - path.time(i - 1)).toArray();
    if (DoubleStream.of(gaps).allMatch(gap -> Math.abs(gap - even) <= TOLERANCE * even)) {
      return new EvenSteps(path.values(), even, false);
    }
    double step = Math.max(Statistics.median(gaps), even / 2);
    int steps = (int) (span / step + TOLERANCE);
    return new EvenSteps(
        IntStream.rangeClosed(0, steps)
            .mapToDouble(i -> path.at(path.lastTime() - (steps - i) * step))
            .toArray(),
        step,
        true);
  }
}
