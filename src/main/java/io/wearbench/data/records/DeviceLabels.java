package io.wearbench.data.records;

import io.wearbench.base.Words;
import java.util.List;
import java.util.Optional;

/** Where a device comes from. A label that is not given is empty. */
public record DeviceLabels(String lot, String serial, String module) {
  public static final DeviceLabels NONE = new DeviceLabels("", "", "");

  /** The switches of one module share a substrate and its cooling, so their lives are alike. */
  public static Optional<String> sharedModuleWarning(List<DeviceLabels> devices) {
    List<List<String>> modules =
        devices.stream()
            .filter(device -> !device.module.isEmpty())
            .map(device -> List.of(device.lot, device.module))
            .toList();
    long distinct = modules.stream().distinct().count();
    if (distinct == modules.size()) {
      return Optional.empty();
    }
    return Optional.of(
        "%s switches from %s are counted as independent devices. Switches of one module tend to fail alike, so the true confidence is lower than stated"
            .formatted(modules.size(), Words.count(distinct, "module")));
  }
}
