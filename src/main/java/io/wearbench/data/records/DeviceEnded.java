package io.wearbench.data.records;

import io.wearbench.base.Words;

/**
 * A device leaves the test.
 *
 * @param cycle its own, as is {@code stressTimeS}
 * @param failed false for a survivor that reached the planned cycles or time
 * @param reason the key of the stop criterion, or {@code open}, {@code short} or {@code
 *     gate_leakage}
 * @param mechanism the likely cause of a failure, or empty
 */
public record DeviceEnded(
    long epochMs,
    String device,
    long cycle,
    boolean failed,
    String reason,
    String detail,
    double stressTimeS,
    String mechanism,
    String evidence)
    implements Entry {
  /** The reason of a device that a person has taken out. */
  public static final String RETIRED = "retired";

  /** An end whose age and mechanism the logbook is still to add. */
  public static DeviceEnded of(
      long epochMs, String device, boolean failed, String reason, String detail) {
    return new DeviceEnded(epochMs, device, 0, failed, reason, detail, 0, "", "");
  }

  /** Such as "D1 failed at cycle 9120". */
  public String headline(boolean agesInSeconds) {
    return device
        + (failed ? " failed " : " left the test ")
        + (agesInSeconds ? "after " + Words.duration(stressTimeS) : "at cycle " + cycle);
  }

  public String describe(boolean agesInSeconds) {
    return headline(agesInSeconds)
        + ": "
        + detail
        + (mechanism.isEmpty() ? "" : "; likely mechanism: " + mechanism);
  }
}
