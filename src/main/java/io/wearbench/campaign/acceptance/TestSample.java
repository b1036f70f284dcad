package io.wearbench.campaign.acceptance;

import io.wearbench.data.records.Acceptance;
import io.wearbench.data.records.Requirement;
import io.wearbench.data.records.RunSummary;
import java.util.List;
import java.util.function.Function;

/**
 * The devices of one run at one stress, apart from those that are excluded.
 *
 * @param length the age that the devices must reach, in the unit of the required life
 */
public record TestSample(List<TestedDevice> devices, double length) {
  /** A device that an amendment has added counts, but does not shorten the test. */
  public static TestSample of(
      RunSummary.Snapshot now,
      Acceptance.Condition condition,
      Function<RunSummary.Device, TestedDevice> tested) {
    List<TestedDevice> devices =
        members(now, condition).stream()
            .filter(device -> !device.isExcluded())
            .map(tested)
            .toList();
    List<TestedDevice> planned =
        devices.stream().filter(device -> condition.devices().contains(device.name())).toList();
    return new TestSample(
        devices,
        length(
            now.acceptance().orElseThrow().requirement(), planned.isEmpty() ? devices : planned));
  }

  public static List<RunSummary.Device> members(
      RunSummary.Snapshot now, Acceptance.Condition condition) {
    // A device has no group until it joins.
    return now.devices().stream()
        .filter(
            device ->
                condition.devices().contains(device.name())
                    || condition.groups().contains(device.group()))
        .toList();
  }

  /** The length of a test in which this many devices stay to the end. It is at least one life. */
  public static double plannedLength(Requirement requirement, int devices) {
    return lengthFor(requirement, requirement.exposureNeeded(), devices);
  }

  /**
   * The others make up for each survivor that has left early. Failures do not change the length, or
   * else a part that is too weak would pass more often than the confidence allows.
   */
  static double length(Requirement requirement, List<TestedDevice> devices) {
    double[] leftAt =
        devices.stream()
            .filter(device -> !device.underTest() && !device.hasFailed())
            .mapToDouble(TestedDevice::passed)
            .sorted()
            .toArray();
    int staying = devices.size();
    double needed = requirement.exposureNeeded();
    for (double age : leftAt) {
      boolean leftLast = leftAt.length == devices.size() && age == leftAt[leftAt.length - 1];
      if (leftLast || age >= lengthFor(requirement, needed, staying)) {
        break;
      }
      needed -= requirement.exposure(age);
      staying--;
    }
    return lengthFor(requirement, needed, staying);
  }

  private static double lengthFor(Requirement requirement, double exposure, int devices) {
    return Math.max(
        requirement.life(), requirement.ageFor(Math.max(0, exposure) / Math.max(1, devices)));
  }
}
