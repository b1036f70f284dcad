package io.wearbench.campaign.plan;

import io.wearbench.base.input.BadInputException;
import io.wearbench.data.records.Requirement;
import java.util.List;

/**
 * The size of a test that demonstrates a requirement if no device fails.
 *
 * @param length how long each device is tested, in the unit of the requirement's life
 */
public record SizePlan(Requirement requirement, long devices, double length) {
  /**
   * A wrong shape changes the result so much beyond this multiple of the life that it is no proof.
   */
  private static final double FAR = 2;

  public static SizePlan forLength(Requirement requirement, double length) {
    if (length != requirement.life()) {
      requireShape(requirement, "--cycles", "a test of another length than the life");
    }
    double devices =
        Math.max(1, Math.ceil(requirement.exposureNeeded() / requirement.exposure(length)));
    if (devices > Integer.MAX_VALUE) {
      throw new BadInputException(
          "--cycles",
          0,
          "so short a test would need billions of devices",
          "Give a length near the life");
    }
    return new SizePlan(requirement, (long) devices, length);
  }

  public static SizePlan forDevices(Requirement requirement, long devices) {
    long needed = forLength(requirement, requirement.life()).devices;
    if (devices < needed) {
      requireShape(requirement, "--devices", "a test of fewer than " + needed + " devices");
    }
    return new SizePlan(
        requirement, devices, requirement.ageFor(requirement.exposureNeeded() / (double) devices));
  }

  public List<String> warnings() {
    if (length < requirement.life()) {
      return List.of(
          "this test ends before the life, so it relies wholly on the assumed shape. A campaign's"
              + " 'acceptance' always tests for at least one life");
    }
    return length > FAR * requirement.life()
        ? List.of(
            "this test lasts more than twice the life, so good parts may wear out in it. More"
                + " devices shorten it")
        : List.of();
  }

  private static void requireShape(Requirement requirement, String option, String what) {
    if (requirement.shape() == null) {
      throw new BadInputException(
          option,
          0,
          what + " needs the Weibull shape",
          "Give the shape of earlier tests with --shape. A lower shape is the safer choice for a"
              + " longer test");
    }
  }
}
