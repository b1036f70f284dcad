package io.wearbench.campaign.acceptance;

import io.wearbench.data.records.Acceptance;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Requirement;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * What is known of one device's life. All ages are in the unit of the required life, and leave out
 * the gentler cycles of an approach.
 *
 * @param passed the highest age at which the device was measured and was inside its limits
 * @param failedBy the age at which it was found to have failed; infinite if it has not failed
 * @param doubt why a person must rule on the device, or empty
 */
public record TestedDevice(
    String name, boolean underTest, double age, double passed, double failedBy, String doubt) {
  private static final double EARLY_S = 1e-3;
  private static final double LATE_SHARE = 1e-3;

  /** {@code lastPassed} gives the age of the last good read-out of a parameter. */
  public static TestedDevice of(
      RunSummary.Device device, Acceptance acceptance, Function<Signal, Optional<Age>> lastPassed) {
    ToDoubleFunction<Age> counted = age -> counted(device, acceptance.requirement(), age);
    double age = counted.applyAsDouble(device.age());
    if (device.hasFailed()) {
      return new TestedDevice(
          device.name(), false, age, counted.applyAsDouble(device.failedAfter()), age, "");
    }
    double passed =
        acceptance.readOut().stream()
            .map(parameter -> lastPassed.apply(parameter).orElse(Age.ZERO))
            .mapToDouble(counted)
            .reduce(age, Math::min);
    return new TestedDevice(
        device.name(),
        device.end() == null,
        age,
        passed,
        Double.POSITIVE_INFINITY,
        device.needsRuling() ? "tripped the bench" : "");
  }

  /** A read-out that is planned for the required time comes a moment before or after it. */
  static double counted(RunSummary.Device device, Requirement requirement, Age age) {
    double counted = Math.max(0, requirement.inLifeUnit(age.since(device.milestones().approach())));
    double late = counted - requirement.life();
    return requirement.inSeconds() && late > -EARLY_S && late < LATE_SHARE * requirement.life()
        ? requirement.life()
        : counted;
  }

  public boolean hasFailed() {
    return Double.isFinite(failedBy);
  }

  /** Whether the device has failed, and is not known to have outlasted this age. */
  boolean mayHaveFailedBy(double limit) {
    return hasFailed() && (failedBy <= limit || passed < limit);
  }

  String describeFailure(Requirement requirement) {
    return name
        + " failed "
        + (passed < failedBy ? "between " + requirement.format(passed) + " and " : "at ")
        + requirement.format(failedBy);
  }
}
