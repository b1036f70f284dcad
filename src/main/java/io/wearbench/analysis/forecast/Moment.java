package io.wearbench.analysis.forecast;

import io.wearbench.data.records.Age;

/** A point in a device's life: a number of cycles, or on a run also seconds of stress. */
public record Moment(double amount, boolean inSeconds) {
  /** The moment after all readings. */
  public static final Moment END = new Moment(Double.POSITIVE_INFINITY, false);

  double of(Age age) {
    return inSeconds ? age.timeS() : (double) age.cycle();
  }
}
