package io.wearbench.data.records;

import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * How one device's indicator has run, in the indicator's own unit. Long paths are means of
 * stretches.
 *
 * @param run the name of its run's folder, or empty for the present run
 * @param counts how many readings each point stands for
 * @param stopLimit where its own run stops it
 * @param limit where the forecast at hand takes it to be worn out
 * @param endedAt its age when it left the test, or null
 * @param stress its conditions, by names that end in their unit
 */
public record DevicePath(
    String run,
    String device,
    String group,
    List<Double> times,
    List<Double> values,
    List<Double> counts,
    double baseline,
    double stopLimit,
    double limit,
    @Nullable Double endedAt,
    Fate fate,
    SortedMap<String, Double> stress) {
  /** What has become of a device. */
  public enum Fate {
    NOT_FAILED,
    /** This indicator reached its stop limit. */
    AT_LIMIT,
    /** Another sign of wear did. */
    WORN_OTHERWISE,
    /** An open, a short or a broken gate. */
    SUDDEN
  }

  public DevicePath judgedBy(double otherLimit) {
    return new DevicePath(
        run,
        device,
        group,
        times,
        values,
        counts,
        baseline,
        stopLimit,
        otherLimit,
        endedAt,
        fate,
        stress);
  }

  public DevicePath from(String otherRun) {
    return new DevicePath(
        otherRun, device, group, times, values, counts, baseline, stopLimit, limit, endedAt, fate,
        stress);
  }

  /** No two devices have the same, whatever their runs. */
  public String name() {
    return run.isEmpty() ? device : run + "\n" + device;
  }
}
