package io.wearbench.analysis.model;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * An indicator against time. Times ascend strictly, and every number is finite. A point may be the
 * mean of several readings.
 */
public final class Series {
  private final double[] times;
  private final double[] values;
  private final double[] counts;

  public Series(double[] times, double[] values) {
    this(times, values, Statistics.ones(times.length));
  }

  public Series(double[] times, double[] values, double[] counts) {
    if (times.length != values.length || times.length != counts.length) {
      throw new IllegalArgumentException("there must be one value and one count for each time");
    }
    for (int i = 0; i < times.length; i++) {
      if (!Double.isFinite(times[i])
          || !Double.isFinite(values[i])
          || !(counts[i] > 0)
          || (i > 0 && times[i] <= times[i - 1])) {
        throw new IllegalArgumentException(
            "point " + i + " is not finite, or not later than the one before");
      }
    }
    this.times = times.clone();
    this.values = values.clone();
    this.counts = counts.clone();
  }

  public int size() {
    return times.length;
  }

  public double time(int index) {
    return times[index];
  }

  public double value(int index) {
    return values[index];
  }

  /** The number of readings that the point averages. */
  public double count(int index) {
    return counts[index];
  }

  public double[] times() {
    return times.clone();
  }

  public double[] values() {
    return values.clone();
  }

  public double[] counts() {
    return counts.clone();
  }

  public double lastTime() {
    return times[times.length - 1];
  }

  public double lastValue() {
    return values[values.length - 1];
  }

  /** Interpolates linearly between points. Beyond either end, the end value is returned. */
  public double at(double time) {
    int after = pointsUpTo(time);
    if (after == 0 || after == times.length) {
      return values[after == 0 ? 0 : after - 1];
    }
    return values[after - 1]
        + (values[after] - values[after - 1])
            * ((time - times[after - 1]) / (times[after] - times[after - 1]));
  }

  public int pointsUpTo(double time) {
    int found = Arrays.binarySearch(times, time + 0.0);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public Series upTo(double time) {
    return range(0, pointsUpTo(time));
  }

  /** The points from {@code from} to before {@code to}. */
  public Series range(int from, int to) {
    return new Series(
        Arrays.copyOfRange(times, from, to),
        Arrays.copyOfRange(values, from, to),
        Arrays.copyOfRange(counts, from, to));
  }

  /** Returns the points with these indices, which must ascend. */
  public Series select(int... indices) {
    return new Series(
        IntStream.of(indices).mapToDouble(this::time).toArray(),
        IntStream.of(indices).mapToDouble(this::value).toArray(),
        IntStream.of(indices).mapToDouble(this::count).toArray());
  }

  public Series withValues(double[] others) {
    return new Series(times, others, counts);
  }

  public Series map(DoubleUnaryOperator change) {
    return withValues(DoubleStream.of(values).map(change).toArray());
  }

  /** Returns a copy with one more reading at the end. */
  public Series plus(double time, double value) {
    return new Series(append(times, time), append(values, value), append(counts, 1));
  }

  /** Averages neighbouring points into at most {@code maxPoints} groups. */
  public Series groupMeans(int maxPoints) {
    if (size() <= maxPoints) {
      return this;
    }
    double[][] sums = new double[3][maxPoints];
    for (int i = 0; i < size(); i++) {
      int group = (int) ((long) i * maxPoints / size());
      sums[2][group] += counts[i];
      sums[0][group] += (times[i] - sums[0][group]) * (counts[i] / sums[2][group]);
      sums[1][group] += (values[i] - sums[1][group]) * (counts[i] / sums[2][group]);
    }
    return new Series(sums[0], sums[1], sums[2]);
  }

  /** Averages into at most {@code maxPoints} points, but keeps the last point unchanged. */
  public Series binned(int maxPoints) {
    if (size() <= maxPoints) {
      return this;
    }
    Series head = range(0, size() - 1).groupMeans(maxPoints - 1);
    return new Series(
        append(head.times, lastTime()),
        append(head.values, lastValue()),
        append(head.counts, counts[size() - 1]));
  }

  /** The time at which the series first reaches a level, interpolated between readings. */
  public OptionalDouble firstCrossing(double level) {
    for (int i = 0; i < size(); i++) {
      if (values[i] >= level) {
        if (i == 0) {
          return OptionalDouble.of(times[0]);
        }
        double overshoot = (values[i] - level) / (values[i] - values[i - 1]);
        return OptionalDouble.of(times[i] - (times[i] - times[i - 1]) * overshoot);
      }
    }
    return OptionalDouble.empty();
  }

  /**
   * Estimates the standard deviation of one reading from each point's distance to the line through
   * its two neighbours (Gasser et al., doi:10.1093/biomet/73.3.625). The median distance is used,
   * so steps and bends have no effect. Returns zero for fewer than three points.
   */
  public double noise() {
    double[] distances = new double[Math.max(0, size() - 2)];
    for (int i = 1; i < size() - 1; i++) {
      double after = (times[i] - times[i - 1]) / (times[i + 1] - times[i - 1]);
      double before = 1 - after;
      distances[i - 1] =
          (values[i] - values[i - 1] - after * (values[i + 1] - values[i - 1]))
              / Math.sqrt(
                  1 / counts[i] + before * before / counts[i - 1] + after * after / counts[i + 1]);
    }
    return Statistics.robustDeviation(distances);
  }

  private static double[] append(double[] head, double last) {
    return MathArrays.concatenate(head, new double[] {last});
  }
}
