package io.wearbench.data.records;

import org.jspecify.annotations.Nullable;

/**
 * A device's remaining life, with its 95 % interval. Null means unknown or unbounded.
 *
 * @param basis a sentence that says what the forecast is based on
 * @param unit the unit of the remaining life: {@link #CYCLES} or {@link #SECONDS}
 * @param criterion the key of the stop criterion that is likeliest to end the device
 */
public record ForecastMade(
    long epochMs,
    String device,
    long cycle,
    String model,
    String status,
    @Nullable Double median,
    @Nullable Double lower,
    @Nullable Double upper,
    String basis,
    double stressTimeS,
    String unit,
    @Nullable String criterion)
    implements Entry {
  public static final String CYCLES = "cycles";
  public static final String SECONDS = "s";

  /** The device's age, in the forecast's unit. */
  public double age() {
    return unit.equals(SECONDS) ? stressTimeS : (double) cycle;
  }
}
