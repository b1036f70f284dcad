package io.wearbench.campaign.progress;

import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.DeviceJoined;
import io.wearbench.data.records.Readout;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tracks when each device joined its group, its age, and whether its read-out or end is due. */
final class DeviceRoster {
  private final Map<String, Age> groupAges = new HashMap<>();
  private final Map<String, Age> joinedAt = new HashMap<>();
  private final Map<String, Age> readAt = new HashMap<>();
  private final Set<String> announced = new HashSet<>();

  private DeviceRoster() {}

  /** Devices without {@code joins_after} are in the test from the start. */
  static DeviceRoster of(Campaign campaign) {
    DeviceRoster roster = new DeviceRoster();
    campaign.devices().stream()
        .filter(device -> device.joinsAfter() == 0)
        .forEach(device -> roster.joinedAt.put(device.name(), Age.ZERO));
    return roster;
  }

  void advance(String group, long cycle, double timeS) {
    groupAges.put(group, new Age(cycle, timeS));
  }

  void accept(DeviceJoined joined) {
    joinedAt.put(joined.device(), new Age(joined.afterCycle(), joined.afterS()));
    announced.add(joined.device());
  }

  void accept(Readout readout) {
    readAt.put(readout.device(), new Age(readout.cycle(), readout.stressTimeS()));
  }

  Age age(Group group) {
    return groupAges.getOrDefault(group.name(), Age.ZERO);
  }

  long furthestCycle() {
    return groupAges.values().stream().mapToLong(Age::cycle).max().orElse(0);
  }

  Optional<Age> joinedAt(String device) {
    return Optional.ofNullable(joinedAt.get(device));
  }

  Age age(DeviceTracker tracker) {
    return joinedAt(tracker.device().name()).map(age(tracker.group())::since).orElse(Age.ZERO);
  }

  /** A device joins at once if its group has no device left under test. */
  boolean isDueToJoin(DeviceTracker tracker, boolean groupIsEmpty) {
    return !tracker.hasEnded()
        && !announced.contains(tracker.device().name())
        && (groupIsEmpty || age(tracker.group()).cycle() >= tracker.device().joinsAfter());
  }

  /** A survivor gets one more read-out at its planned end. */
  boolean isReadoutDue(DeviceTracker tracker, Campaign campaign) {
    if (campaign.readout().isEmpty()) {
      return false;
    }
    Age last = readAt.get(tracker.device().name());
    return last == null
        || campaign.readout().get().schedule().isDue(last, age(tracker))
        || (!last.equals(age(tracker)) && plannedEnd(tracker, campaign, 0).isPresent());
  }

  Optional<DeviceEnded> plannedEnd(DeviceTracker tracker, Campaign campaign, long epochMs) {
    Campaign.Stop stop = campaign.stop();
    // A verdict does not count the gentler cycles of an approach, so the test makes up for them.
    Age age =
        age(tracker).since(campaign.requirement().isPresent() ? tracker.approach() : Age.ZERO);
    String name = tracker.device().name();
    if (age.cycle() >= stop.cycles().orElse(Long.MAX_VALUE)) {
      return Optional.of(
          DeviceEnded.of(epochMs, name, false, "cycles", "the planned cycles are done"));
    }
    if (age.timeS() >= stop.timeS().orElse(Double.POSITIVE_INFINITY)) {
      return Optional.of(DeviceEnded.of(epochMs, name, false, "time", "the planned time is over"));
    }
    return age.cycle() - stop.confirm() >= tracker.device().lastCycle()
        ? Optional.of(DeviceEnded.of(epochMs, name, false, "replay", "its measured path ends"))
        : Optional.empty();
  }
}
