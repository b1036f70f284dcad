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
 * @param passed the highest age at which every criterion was measured, and none was met
 * @param doubt why a person must rule on the device, or empty
 */
public record TestedDevice(
    String name,
    boolean underTest,
    double age,
    double passed,
    Optional<Failure> failure,
    String doubt) {
  // A read-out that is planned for the required time comes a moment before or after it.
  private static final double EARLY_S = 1e-3;
  private static final double LATE_SHARE = 1e-3;

  /** The ages between which a device has failed. They differ if a read-out found the failure. */
  record Failure(double after, double by) {
    static Failure between(double after, double by, Requirement requirement) {
      double life = requirement.life();
      boolean foundAtLife = requirement.inSeconds() && after < life && by < (1 + LATE_SHARE) * life;
      return new Failure(after, foundAtLife ? Math.min(by, life) : by);
    }
  }

  /** The device as the bench alone has seen it. */
  static TestedDevice of(RunSummary.Device device, Acceptance acceptance) {
    return of(
        device,
        acceptance,
        parameter ->
            acceptance.fromBaseline().contains(parameter)
                    && !device.milestones().readWhenNew().contains(parameter)
                ? Optional.empty()
                : device.lastPassed(parameter));
  }

  /**
   * {@code lastPassed} gives the age of the last read-out that has shown a parameter to be good.
   */
  static TestedDevice of(
      RunSummary.Device device, Acceptance acceptance, Function<Signal, Optional<Age>> lastPassed) {
    ToDoubleFunction<Age> counted = age -> counted(device, acceptance.requirement(), age);
    double age = counted.applyAsDouble(device.age());
    double working = counted.applyAsDouble(device.failedAfter());
    double passed =
        acceptance.readOut().stream()
            .map(parameter -> lastPassed.apply(parameter).orElse(Age.ZERO))
            .mapToDouble(counted)
            .reduce(working, Math::min);
    if (device.hasFailed()) {
      return new TestedDevice(
          device.name(),
          false,
          age,
          passed,
          Optional.of(Failure.between(working, age, acceptance.requirement())),
          "");
    }
    String doubt =
        acceptance.fromBaseline().stream()
            .filter(parameter -> age > 0 && lastPassed.apply(parameter).isEmpty())
            .map(parameter -> "has no first read-out of " + parameter.label())
            .findFirst()
            .orElse("");
    return new TestedDevice(
        device.name(),
        device.end() == null,
        age,
        passed,
        Optional.empty(),
        device.needsRuling() ? "tripped the bench" : doubt);
  }

  static double counted(RunSummary.Device device, Requirement requirement, Age age) {
    double counted = Math.max(0, requirement.inLifeUnit(age.since(device.milestones().approach())));
    return requirement.inSeconds() && Math.abs(counted - requirement.life()) < EARLY_S
        ? requirement.life()
        : counted;
  }

  boolean hasFailed() {
    return failure.isPresent();
  }

  /** Infinite if the device has not failed. */
  double failedBy() {
    return failure.map(Failure::by).orElse(Double.POSITIVE_INFINITY);
  }

  /** Whether the device has failed, and is not known to have outlasted this age. */
  boolean mayHaveFailedBy(double limit) {
    return hasFailed() && (failedBy() <= limit || passed < limit);
  }

  String describeFailure(Requirement requirement) {
    Failure known = failure.orElseThrow();
    String when =
        known.after < known.by ? "between " + requirement.format(known.after) + " and " : "at ";
    String unread =
        passed < known.after && known.by > requirement.life()
            ? " (its last read-out was at " + requirement.format(passed) + ")"
            : "";
    return name + " failed " + when + requirement.format(known.by) + unread;
  }
}
