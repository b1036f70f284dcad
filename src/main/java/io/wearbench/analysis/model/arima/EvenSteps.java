package io.wearbench.analysis.model.arima;

import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.stream.DoubleStream;

/** A path at even time steps, as ARIMA needs. The steps end at the path's last point. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record EvenSteps(double[] values, double step, boolean interpolated) {
  /** Times that were rounded when they were written still count as even. */
  private static final double TOLERANCE = 0.02;

  /** Needs two points or more. The step is the median gap, but at least half the mean gap. */
  public static EvenSteps of(Series path) {
    double span = path.lastTime() - path.time(0);
    double even = span / (path.size() - 1);
    double[] gaps = Statistics.tabulate(path.size() - 1, i -> path.time(i + 1) - path.time(i));
    if (DoubleStream.of(gaps).allMatch(gap -> Math.abs(gap - even) <= TOLERANCE * even)) {
      return new EvenSteps(path.values(), even, false);
    }
    double step = Math.max(Statistics.median(gaps), even / 2);
    int steps = (int) (span / step + TOLERANCE);
    double[] values =
        Statistics.tabulate(steps + 1, i -> path.at(path.lastTime() - (steps - i) * step));
    return new EvenSteps(values, step, true);
  }
}
