package io.wearbench.data.records;

import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The path of one device's indicator, in the indicator's unit. In a long path, each point is the
 * mean of several readings.
 *
 * @param run the name of the run's folder, or empty for the current run
 * @param indicator null only as it is read from the history of a run of format 1
 * @param counts the number of readings in each point
 * @param stopLimit the limit at which the device's own run ends its test
 * @param limit the limit at which the current forecast counts the device as worn out
 * @param endedAt the device's age when it left the test, or null
 * @param stress the device's test conditions, by names that end in their unit
 */
public record DevicePath(
    String run,
    String device,
    String group,
    @Nullable Signal indicator,
    List<Double> times,
    List<Double> values,
    List<Double> counts,
    double baseline,
    double stopLimit,
    double limit,
    @Nullable Double endedAt,
    Fate fate,
    SortedMap<String, Double> stress) {
  /** Whether and how a device has failed. */
  public enum Fate {
    NOT_FAILED,
    /** This indicator reached its stop limit. */
    AT_LIMIT,
    /** Another signal reached its stop limit. */
    WORN_OTHERWISE,
    /** The device became open or shorted, or its gate broke down. */
    SUDDEN
  }

  public DevicePath withLimit(double newLimit) {
    return new DevicePath(
        run, device, group, indicator, times, values, counts, baseline, stopLimit, newLimit,
        endedAt, fate, stress);
  }

  public DevicePath withRun(String otherRun) {
    return new DevicePath(
        otherRun, device, group, indicator, times, values, counts, baseline, stopLimit, limit,
        endedAt, fate, stress);
  }

  public DevicePath withIndicator(@Nullable Signal signal) {
    return new DevicePath(
        run, device, group, signal, times, values, counts, baseline, stopLimit, limit, endedAt,
        fate, stress);
  }

  /** A name that is unique among the devices of all runs. */
  public String name() {
    return run.isEmpty() ? device : run + "\n" + device;
  }
}
