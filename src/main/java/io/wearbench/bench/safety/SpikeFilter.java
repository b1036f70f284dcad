package io.wearbench.bench.safety;

import org.jspecify.annotations.Nullable;

/**
 * Removes single wrong readings from a series. A reading that follows the trend of the previous two
 * is accepted. Otherwise the median of the three is used, so a real step is one reading late.
 */
public final class SpikeFilter {
  private record Point(long nanos, double value) {}

  private final double tolerance;
  private final double relativeTolerance;
  private @Nullable Point older;
  private @Nullable Point last;
  private double value = Double.NaN;
  private boolean checked;

  private SpikeFilter(double tolerance, double relativeTolerance) {
    this.tolerance = tolerance;
    this.relativeTolerance = relativeTolerance;
  }

  /** The tolerance is just above a MAX31855's step of 0.25 K, which is the coarsest step in use. */
  static SpikeFilter forTemperatures() {
    return new SpikeFilter(0.3, 0);
  }

  /** The tolerance is less than the 0.4 % that one lifted bond wire adds. */
  public static SpikeFilter forVoltsOrAmperes() {
    return new SpikeFilter(0, 0.003);
  }

  /** Returns whether the reading fits the previous two. NaN never fits, and is not remembered. */
  public boolean add(long nanos, double reading) {
    value = reading;
    if (Double.isNaN(reading)) {
      return false;
    }
    boolean fits = false;
    checked = older != null;
    if (older != null && last != null) {
      double steps = (double) (nanos - last.nanos) / Math.max(1, last.nanos - older.nanos);
      double expected = last.value + (last.value - older.value) * steps;
      double nearest = median(last.value, expected, reading);
      fits = Math.abs(reading - nearest) <= tolerance + relativeTolerance * Math.abs(last.value);
      value = fits ? reading : median(older.value, last.value, reading);
    }
    older = last;
    last = new Point(nanos, reading);
    return fits;
  }

  public double value() {
    return value;
  }

  /** False for the first two readings, which are accepted without a check. */
  public boolean isChecked() {
    return checked;
  }

  public void clear() {
    older = null;
    last = null;
    value = Double.NaN;
    checked = false;
  }

  private static double median(double a, double b, double c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }
}
