package io.wearbench.bench.safety;

import org.jspecify.annotations.Nullable;

/**
 * Keeps one wrong reading out of a series. A reading that goes on as the two before it did is taken
 * at once. For any other the middle of the three stands in, so a real step is one reading late.
 */
public final class SpikeFilter {
  private record Point(long nanos, double value) {}

  private final double tolerance;
  private final double share;
  private @Nullable Point older;
  private @Nullable Point last;
  private double value = Double.NaN;
  private boolean checked;

  private SpikeFilter(double tolerance, double share) {
    this.tolerance = tolerance;
    this.share = share;
  }

  /** Its tolerance is just above a MAX31855's step of 0.25 K, the coarsest that there is. */
  static SpikeFilter forTemperatures() {
    return new SpikeFilter(0.3, 0);
  }

  /** Its tolerance is less than the 0.4 % that one lifted bond wire adds. */
  public static SpikeFilter forVoltsOrAmperes() {
    return new SpikeFilter(0, 0.003);
  }

  /** Returns whether the reading fits the two before it. NaN does not, and is not remembered. */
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
      double nearest = middle(last.value, expected, reading);
      fits = Math.abs(reading - nearest) <= tolerance + share * Math.abs(last.value);
      value = fits ? reading : middle(older.value, last.value, reading);
    }
    older = last;
    last = new Point(nanos, reading);
    return fits;
  }

  public double value() {
    return value;
  }

  /** False for the first two readings, which are taken as they come. */
  public boolean isChecked() {
    return checked;
  }

  public void clear() {
    older = null;
    last = null;
    value = Double.NaN;
    checked = false;
  }

  private static double middle(double a, double b, double c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }
}
