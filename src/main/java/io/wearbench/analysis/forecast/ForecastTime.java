package io.wearbench.analysis.forecast;

import io.wearbench.data.records.Age;

/** A point in a device's life: a number of cycles, or on a run also seconds of stress. */
public record ForecastTime(double amount, boolean inSeconds) {
  /** The moment after all readings. */
  public static final ForecastTime END = new ForecastTime(Double.POSITIVE_INFINITY, false);

  double of(Age age) {
    return inSeconds ? age.timeS() : (double) age.cycle();
  }
}
