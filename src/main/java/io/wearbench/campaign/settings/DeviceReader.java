package io.wearbench.campaign.settings;

import io.wearbench.base.Words;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import io.wearbench.bench.rig.Rig;
import io.wearbench.bench.rig.RigReader;
import io.wearbench.data.records.DeviceLabels;
import io.wearbench.physics.DiodeCalibration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a campaign's {@code devices}. */
final class DeviceReader {
  private final Value list;
  private final Optional<DiodeCalibration> shared;
  private final Optional<CalibrationFile> file;
  private final SetupReader.Sources sources;
  private final Optional<Rig.Fixture> fixture;
  private final Map<String, List<Section>> byGroup = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Set<DeviceLabels> serials = new HashSet<>();
  private final String sharedLot;

  DeviceReader(
      Section top,
      Section part,
      Optional<CalibrationFile> file,
      SetupReader.Sources sources,
      Optional<Rig.Fixture> fixture) {
    this.list = top.get("devices");
    this.shared = part.find("calibration").map(CalibrationReader::line);
    this.sharedLot = part.find("lot").map(Value::name).orElse("");
    this.file = file;
    this.sources = sources;
    this.fixture = fixture;
    if (list.isScalar() && !list.text().equals("replay")) {
      list.fault("this takes a list", "Write a line '- name: …' for each device");
    }
    if (list.items().isEmpty()) {
      top.find("devices")
          .ifPresent(v -> v.fault("the list is empty", "Write a line '- name: …' for each device"));
    }
  }

  /** Finds each device's group. Without groups, all devices are in the group named "". */
  void sortInto(Set<String> groups) {
    if (!groups.isEmpty() && (list.isScalar() || sources.replayed().isPresent())) {
      list.fault(
          "replayed devices have no groups",
          "Remove 'groups', or list the devices and replay nothing");
    }
    for (Value item : list.isScalar() ? List.<Value>of() : list.items()) {
      Section section = item.section();
      String group =
          groups.isEmpty()
              ? ""
              : section.get("group").oneOf(groups).orElse(groups.iterator().next());
      byGroup.computeIfAbsent(group, unused -> new ArrayList<>()).add(section);
    }
  }

  boolean has(String group) {
    return byGroup.containsKey(group);
  }

  /** The group's listed devices, or the devices of the table that is replayed. */
  List<Campaign.Device> of(String group, Stress stress) {
    boolean needsCalibration = !sources.calibrating() && stress.diodeSensing().isPresent();
    List<Campaign.Device> listed = new ArrayList<>();
    byGroup
        .getOrDefault(group, List.of())
        .forEach(section -> listed.add(device(section, listed, stress, needsCalibration)));
    if (list.isScalar() && needsCalibration && shared.isEmpty()) {
      list.fault("replayed devices need a calibration", "Add 'calibration' under 'part'");
    }
    if (sources.replayed().isEmpty()) {
      return listed;
    }
    if (stress.loadPulse().isEmpty()) {
      list.fault("only power cycling can replay a table", "Leave out --replay");
    }
    List<Campaign.Device> devices = new ArrayList<>();
    for (SetupReader.ReplayedDevice replayed : sources.replayed().get()) {
      Optional<DiodeCalibration> calibration =
          listed.isEmpty() ? shared : listed.get(devices.size() % listed.size()).calibration();
      devices.add(
          new Campaign.Device(
              replayed.name(),
              devices.size() + 1,
              calibration,
              0,
              replayed.lastCycle(),
              DeviceLabels.NONE));
    }
    if (devices.size() > positions()) {
      list.fault(
          "the replayed table has %s units and the rig %s"
              .formatted(devices.size(), Words.count(positions(), "position")),
          "Replay fewer units, or use a rig with more positions");
    }
    return devices;
  }

  private int positions() {
    return fixture.map(Rig.Fixture::positions).orElse(RigReader.MAX_POSITIONS);
  }

  private Campaign.Device device(
      Section section, List<Campaign.Device> earlier, Stress stress, boolean needsCalibration) {
    String name = section.get("name").name();
    int next = earlier.isEmpty() ? 1 : earlier.get(earlier.size() - 1).position() + 1;
    int position =
        section.find("position").map(v -> v.integer(1, RigReader.MAX_POSITIONS)).orElse(next);
    Optional<DiodeCalibration> typed = section.find("calibration").map(CalibrationReader::line);
    Optional<DiodeCalibration> calibration =
        file.map(measured -> measured.devices().get(name)).or(() -> typed).or(() -> shared);
    Value positionKey = section.at("position");
    if (position > positions()) {
      positionKey.fault(
          "the rig has no position " + position,
          "Use 1 to " + positions() + ", or add positions to the rig");
    } else if (earlier.stream().anyMatch(other -> other.position() == position)) {
      positionKey.fault(
          "position " + position + " is already taken", "Give each device its own position");
    }
    if (!name.isEmpty() && !names.add(name)) {
      section
          .at("name")
          .fault("there is already a device " + Words.quote(name), "Give each device its own name");
    }
    if (needsCalibration && calibration.isEmpty()) {
      section
          .at("calibration")
          .fault(
              Words.quote(name) + " has no calibration",
              "Add one, such as 'calibration: {voltage: 2.81 V, at: 25 °C, slope: -2.3 mV/K}', or"
                  + " measure it with 'calibrate'");
    }
    long joinsAfter =
        stress.recordsCycles()
            ? section.find("joins_after").map(v -> v.whole(1, Integer.MAX_VALUE)).orElse(0L)
            : 0;
    if (joinsAfter > 0 && fixture.filter(present -> !present.bypass()).isPresent()) {
      section
          .at("joins_after")
          .fault(
              "the rig has no bypass to keep the current from it until then",
              "Add it later with 'amend'");
    }
    return new Campaign.Device(
        name, position, calibration, joinsAfter, Long.MAX_VALUE, labels(section));
  }

  /** Only the switches of one module may share a serial number. */
  private DeviceLabels labels(Section section) {
    DeviceLabels labels =
        new DeviceLabels(
            section.find("lot").map(Value::name).orElse(sharedLot),
            section.find("serial").map(Value::name).orElse(""),
            section.find("module").map(Value::name).orElse(""));
    if (!labels.serial().isEmpty() && labels.module().isEmpty() && !serials.add(labels)) {
      section
          .at("serial")
          .fault(
              "another device of this lot has the serial number " + Words.quote(labels.serial()),
              "Correct it, or give the switches of one module the same 'module'");
    }
    return labels;
  }
}
