package io.wearbench.analysis.study;

import io.wearbench.analysis.model.life.Life;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The life of a device, or of several identical devices, with its stresses.
 *
 * @param source the file or run that the data came from, at {@code line}
 * @param group empty if there are no groups
 * @param mechanism empty if none is given
 * @param labels texts such as the lot, by the name of their column
 * @param settings what the bench was set to; empty if the life comes from a table
 */
public record DeviceLife(
    String source,
    int line,
    Life life,
    String group,
    String mechanism,
    Map<String, Double> stress,
    Map<String, String> labels,
    Map<String, Double> settings) {
  /** Empty if the device has no such label. */
  public String label(String column) {
    return labels.getOrDefault(column, "");
  }

  /** Whether the device has failed by a known mechanism. */
  public boolean hasMechanism() {
    return life.failed() && !mechanism.isEmpty() && !mechanism.equalsIgnoreCase("unknown");
  }

  /** Turns a failure by any other mechanism into a survivor at the failure's lower time. */
  public Optional<DeviceLife> censoredExcept(String wanted) {
    if (!life.failed() || mechanism.equalsIgnoreCase(wanted)) {
      return Optional.of(this);
    }
    if (life.lower() == 0) {
      return Optional.empty();
    }
    Life survivor = new Life(life.lower(), Double.POSITIVE_INFINITY, life.count());
    return Optional.of(new DeviceLife(source, line, survivor, group, "", stress, labels, settings));
  }

  /** Adds a stress if the device lacks it, and those that follow from it. */
  public DeviceLife withDefault(String name, double value) {
    Map<String, Double> all = new HashMap<>(stress);
    all.putIfAbsent(name, value);
    return new DeviceLife(
        source, line, life, group, mechanism, LifeLaw.completed(all), labels, settings);
  }
}
