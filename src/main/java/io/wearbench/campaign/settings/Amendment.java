package io.wearbench.campaign.settings;

import io.wearbench.base.Words;
import io.wearbench.base.input.Problem;
import io.wearbench.base.input.YamlFile;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How an edited campaign file differs from the file that a run has used so far. */
public record Amendment(Campaign before, Campaign after) {
  /** Keys that cannot change in a run, because its records and its rig depend on them. */
  private static final List<String> FIXED_KEYS =
      List.of("name", "part.number", "forecast", "acceptance");

  private static final List<String> IGNORED_KEYS = List.of("rig", "devices");

  /**
   * The reasons why the run cannot continue with the new file.
   *
   * @param ended the names of the devices that have left the test
   * @param read the parameters of which a device under test has a read-out
   */
  public List<Problem> problems(Set<String> ended, Set<Signal> read) {
    List<Problem> found = new ArrayList<>();
    BiConsumer<String, String> refuse =
        (message, remedy) -> found.add(new Problem(after.source().name(), 0, message, remedy));
    if (!layout(before).equals(layout(after))
        || !before.forecasts().mainIndicator().equals(after.forecasts().mainIndicator())
        || changedKeys(settings(before), settings(after))
            .anyMatch(key -> FIXED_KEYS.stream().anyMatch(key::startsWith))) {
      refuse.accept(
          "a run keeps its name, part, forecast, acceptance, groups, strings and kind of test",
          "Restore them, or start a new run");
      return found;
    }
    for (Signal signal : Signal.PARAMETERS) {
      if (read.contains(signal)
          && after.stop().criteria().stream()
              .anyMatch(
                  criterion ->
                      criterion.metric().equals(signal)
                          && criterion.kind() != Criterion.Kind.ABSOLUTE)
          && !conditions(before, signal).equals(conditions(after, signal))) {
        refuse.accept(
            "%s would be read under other conditions than its baseline, which would look like wear"
                .formatted(signal.label()),
            "Restore its settings and the read-out's temperature, or give a level for it under"
                + " 'stop'");
      }
    }
    for (Group old : before.groups()) {
      List<Campaign.Device> next = after.group(old.name()).orElseThrow().devices();
      for (Campaign.Device device : old.devices()) {
        Optional<Campaign.Device> successor =
            next.stream().filter(other -> other.position() == device.position()).findFirst();
        if (successor.isEmpty()) {
          refuse.accept(
              "nothing is listed at the position of " + device.name(),
              "Keep a device listed, even one that has ended, until another takes its place");
        } else if (!successor.get().name().equals(device.name())
            && !ended.contains(device.name())) {
          refuse.accept(
              "%s takes the place of %s, which is still under test"
                  .formatted(successor.get().name(), device.name()),
              "Use 'retire' on it first");
        }
      }
      for (Campaign.Device device : next) {
        boolean stays =
            find(old.devices(), device.name()).anyMatch(was -> was.position() == device.position());
        if (!stays && (ended.contains(device.name()) || !added().contains(device.name()))) {
          refuse.accept(
              device.name() + " has been in this run at another position",
              "Give a new device a new name");
        }
      }
    }
    return found;
  }

  public List<String> added() {
    List<String> known = before.deviceNames();
    return after.deviceNames().stream().filter(name -> !known.contains(name)).toList();
  }

  /**
   * Describes each changed setting as the files write it, and each changed calibration or label.
   */
  public List<String> changes() {
    Map<String, String> old = settings(before);
    Map<String, String> next = settings(after);
    List<String> changes = new ArrayList<>();
    for (String key : changedKeys(old, next).toList()) {
      String from = old.getOrDefault(key, "its default");
      changes.add(key + " from " + from + " to " + next.getOrDefault(key, "its default"));
    }
    for (Campaign.Device device : after.devices()) {
      if (find(before.devices(), device.name())
          .anyMatch(was -> !was.calibration().equals(device.calibration()))) {
        changes.add("the calibration of " + device.name());
      }
      if (find(before.devices(), device.name())
          .anyMatch(was -> !was.labels().equals(device.labels()))) {
        changes.add("the lot, serial number or module of " + device.name());
      }
    }
    return changes.stream().map(Words::printable).toList();
  }

  private static Stream<Campaign.Device> find(List<Campaign.Device> devices, String name) {
    return devices.stream().filter(device -> device.name().equals(name));
  }

  private static Stream<String> changedKeys(Map<String, String> old, Map<String, String> next) {
    return Stream.concat(old.keySet().stream(), next.keySet().stream())
        .distinct()
        .filter(key -> !Objects.equals(old.get(key), next.get(key)));
  }

  /** What a parameter's value depends on, apart from wear. */
  private static List<Object> conditions(Campaign campaign, Signal signal) {
    Optional<ReadoutPlan> plan = campaign.readout();
    Optional<Object> setting =
        switch (signal) {
          case V_TH ->
              plan.flatMap(ReadoutPlan::vTh)
                  .map(vTh -> List.of(vTh.currentA(), vTh.conditioning()));
          case R_DS_COLD ->
              plan.flatMap(ReadoutPlan::coldResistance)
                  .map(forced -> List.of(forced.currentA(), forced.gateV()));
          case V_DIODE ->
              plan.flatMap(ReadoutPlan::diode)
                  .map(forced -> List.of(forced.currentA(), forced.gateV()));
          case I_GSS -> plan.flatMap(ReadoutPlan::gateLeakage).map(ReadoutPlan.Leakage::voltageV);
          case I_DSS -> plan.flatMap(ReadoutPlan::drainLeakage).map(ReadoutPlan.Leakage::voltageV);
          default -> Optional.empty();
        };
    if (setting.isEmpty()) {
      return List.of();
    }
    OptionalDouble ownC = plan.orElseThrow().plateC();
    return List.of(
        setting,
        campaign.groups().stream()
            .map(group -> ownC.isPresent() ? Plate.at(ownC.getAsDouble()) : group.stress().plate())
            .toList());
  }

  private static List<Object> layout(Campaign campaign) {
    return campaign.groups().stream()
        .<Object>map(
            group ->
                List.of(
                    group.name(),
                    group.string().name(),
                    group.stress().getClass(),
                    group.stress().hasCycles()))
        .toList();
  }

  private static Map<String, String> settings(Campaign campaign) {
    Map<String, String> settings = new LinkedHashMap<>();
    flatten("", YamlFile.load(campaign.source()), settings);
    return settings;
  }

  private static void flatten(String path, @Nullable Object node, Map<String, String> settings) {
    if (IGNORED_KEYS.contains(path)) {
      return;
    }
    if (node instanceof Map<?, ?> mapping) {
      mapping.forEach(
          (key, value) -> flatten((path.isEmpty() ? "" : path + ".") + key, value, settings));
    } else if (node instanceof List<?> items && items.stream().anyMatch(Map.class::isInstance)) {
      for (int i = 0; i < items.size(); i++) {
        flatten(path + "[" + (i + 1) + "]", items.get(i), settings);
      }
    } else {
      settings.put(path, String.valueOf(node));
    }
  }

  /** The devices whose cycles will read differently, and so need a new baseline. */
  public List<String> devicesNeedingRunIn() {
    List<String> names = new ArrayList<>();
    for (Group group : before.groups()) {
      for (Campaign.Device device : group.devices()) {
        boolean same =
            after.part().equals(before.part())
                && after.groups().stream()
                    .filter(next -> next.stress().equals(group.stress()))
                    .flatMap(next -> find(next.devices(), device.name()))
                    .anyMatch(next -> next.calibration().equals(device.calibration()));
        if (group.stress().recordsCycles() && !same) {
          names.add(device.name());
        }
      }
    }
    return names;
  }
}
