package io.wearbench.data.records;

import io.wearbench.base.Words;
import java.util.Optional;

/**
 * A device leaves the test, or a person rules on a device that has left it. The latest entry of a
 * device counts. The cycle and the stress time are the device's own age.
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

  /** The reason for a failure that a person has recorded. */
  public static final String RULED_FAILED = "outcome";

  /** The reason for a device whose life a person has ruled not to count. */
  public static final String EXCLUDED = "excluded";

  /** Makes an entry without an age or a mechanism. The run's recorder adds those. */
  public static DeviceEnded of(
      long epochMs, String device, boolean failed, String reason, String detail) {
    return new DeviceEnded(epochMs, device, 0, failed, reason, detail, 0, "", "");
  }

  public Age age() {
    return new Age(cycle, stressTimeS);
  }

  public boolean excluded() {
    return reason.equals(EXCLUDED);
  }

  /** Whether a person has recorded this as the device's outcome. */
  public boolean ruled() {
    return excluded() || reason.equals(RULED_FAILED);
  }

  /** The parameter of the read-out that found this failure. */
  public Optional<Signal> parameter() {
    return Signal.PARAMETERS.stream().filter(signal -> signal.key().equals(reason)).findFirst();
  }

  /** Returns a text such as "D1 failed at cycle 9120". */
  public String headline(boolean agesInSeconds) {
    return device
        + (failed ? " failed " : excluded() ? " was excluded " : " left the test ")
        + (agesInSeconds ? "after " + Words.duration(stressTimeS) : "at cycle " + cycle);
  }

  public String describe(boolean agesInSeconds) {
    return headline(agesInSeconds)
        + (ruled() ? ", as a person has ruled: " : ": ")
        + detail
        + (mechanism.isEmpty() ? "" : "; likely mechanism: " + mechanism);
  }
}
