package io.wearbench.analysis.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Stores a path in fixed memory, as the means of bins that double in width as the path grows. */
public final class PathBuffer {
  private static final int BINS = 256;
  private static final int RECENT_COUNT = 5;

  private final double[] timeMeans = new double[BINS];
  private final double[] valueMeans = new double[BINS];
  private final double[] recent = new double[RECENT_COUNT];
  private long perBin = 1;
  private long count;
  private double lastTime = Double.NEGATIVE_INFINITY;

  /** Bins a long series of single readings. A short or already binned series is unchanged. */
  public static Series condense(Series readings) {
    if (readings.size() <= BINS || readings.count(0) > 1) {
      return readings;
    }
    PathBuffer buffer = new PathBuffer();
    for (int i = 0; i < readings.size(); i++) {
      buffer.add(readings.time(i), readings.value(i));
    }
    return buffer.series();
  }

  /** Adds a reading, unless its time is not later than that of the last reading. */
  public void add(double time, double value) {
    if (time <= lastTime) {
      return;
    }
    lastTime = time;
    if (count == perBin * BINS) {
      for (int i = 0; i < BINS; i++) {
        timeMeans[i] = i < BINS / 2 ? (timeMeans[2 * i] + timeMeans[2 * i + 1]) / 2 : 0;
        valueMeans[i] = i < BINS / 2 ? (valueMeans[2 * i] + valueMeans[2 * i + 1]) / 2 : 0;
      }
      perBin *= 2;
    }
    int bin = (int) (count / perBin);
    double inBin = (double) (count % perBin + 1);
    timeMeans[bin] += (time - timeMeans[bin]) / inBin;
    valueMeans[bin] += (value - valueMeans[bin]) / inBin;
    recent[(int) (count++ % RECENT_COUNT)] = value;
  }

  /** Applies a linear function to the bins, and optionally to the last few readings. */
  public void transform(DoubleUnaryOperator change, boolean withLatest) {
    for (int i = 0; i * perBin < count; i++) {
      valueMeans[i] = change.applyAsDouble(valueMeans[i]);
    }
    if (withLatest) {
      Arrays.setAll(recent, i -> change.applyAsDouble(recent[i]));
    }
  }

  /** Returns the path. The last point of a long path is the median of the last few readings. */
  public Series series() {
    if (count == 0) {
      return new Series(new double[0], new double[0]);
    }
    // The bin with the last reading is left out, so that every bin lies before that reading.
    int bins = (int) ((count - 1) / perBin);
    double[] times = Arrays.copyOf(timeMeans, bins + 1);
    double[] values = Arrays.copyOf(valueMeans, bins + 1);
    double[] counts = new double[bins + 1];
    Arrays.fill(counts, (double) perBin);
    int latestCount = (int) Math.min(RECENT_COUNT, Math.max(1, perBin - 1));
    times[bins] = lastTime;
    double[] latest =
        Statistics.tabulate(latestCount, i -> recent[(int) ((count - 1 - i) % RECENT_COUNT)]);
    values[bins] = Statistics.median(latest);
    counts[bins] = Math.max(1, 2 * latestCount / Math.PI);
    return new Series(times, values, counts);
  }
}
