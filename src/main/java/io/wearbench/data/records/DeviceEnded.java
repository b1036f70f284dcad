package io.wearbench.data.records;

import io.wearbench.base.Words;

/**
 * A device leaves the test. The cycle and the stress time are the device's own age.
 *
 * @param failed false for a survivor that reached the planned cycles or time
 * @param reason the stop criterion's key, {@code open}, {@code short} or {@code gate_leakage}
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
  /** The reason for a device that a person has taken out of the test. */
  public static final String RETIRED = "retired";

  /** Makes an entry without an age or a mechanism. The run's recorder adds those. */
  public static DeviceEnded of(
      long epochMs, String device, boolean failed, String reason, String detail) {
    return new DeviceEnded(epochMs, device, 0, failed, reason, detail, 0, "", "");
  }

  /** Returns a text such as "D1 failed at cycle 9120". */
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
