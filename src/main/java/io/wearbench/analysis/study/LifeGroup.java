package io.wearbench.analysis.study;

import io.wearbench.analysis.model.Grouping;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.model.life.LifeData;
import io.wearbench.analysis.model.life.LifeFit;
import io.wearbench.base.input.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.moment.Mean;

/**
 * Devices that were tested under the same conditions.
 *
 * @param stress the mean of each stress
 * @param separate the fit to this group alone, if its data allow one
 */
public record LifeGroup(
    String name, List<DeviceLife> devices, Map<String, Double> stress, Optional<LifeFit> separate) {
  public static final int MAX_GROUPS = 50;

  /** Groups by name. Without names, groups by stress if the stresses repeat. */
  public static List<LifeGroup> of(
      Object source, List<DeviceLife> devices, Stresses stresses, Family family) {
    boolean named = devices.stream().anyMatch(device -> !device.group().isEmpty());
    Map<String, List<DeviceLife>> groups =
        Grouping.by(devices, device -> named ? device.group() : stresses.describe(device.stress()));
    if (named && groups.size() > MAX_GROUPS) {
      String message =
          "there are " + groups.size() + " groups, and at most " + MAX_GROUPS + " are allowed";
      throw new BadInputException(source, 0, message, "Check --group-column");
    }
    if (!named
        && (groups.size() == 1
            || groups.size() > Math.min(MAX_GROUPS, Life.devices(lives(devices)) / 2))) {
      return List.of(of("all", devices, stresses, Optional.empty()));
    }
    Optional<Family> separateFamily = groups.size() > 1 ? Optional.of(family) : Optional.empty();
    return groups.entrySet().stream()
        .map(group -> of(group.getKey(), group.getValue(), stresses, separateFamily))
        .toList();
  }

  private static LifeGroup of(
      String name, List<DeviceLife> devices, Stresses stresses, Optional<Family> family) {
    double[] counts =
        devices.stream().mapToDouble(device -> (double) device.life().count()).toArray();
    Map<String, Double> stress = new LinkedHashMap<>();
    for (String term : stresses.names()) {
      double[] values =
          devices.stream()
              .mapToDouble(device -> device.stress().getOrDefault(term, Double.NaN))
              .toArray();
      stress.put(term, new Mean().evaluate(values, counts));
    }
    Optional<LifeFit> fit = family.flatMap(each -> LifeFit.of(LifeData.of(lives(devices)), each));
    return new LifeGroup(name, devices, stress, fit);
  }

  public List<Life> lives() {
    return lives(devices);
  }

  public long failures() {
    return Life.failures(lives());
  }

  /** The scale can be estimated only if one device has failed and one was seen working. */
  public boolean hasScale() {
    return failures() > 0 && lives().stream().anyMatch(life -> life.lower() > 0);
  }

  static List<Life> lives(List<DeviceLife> devices) {
    return devices.stream().map(DeviceLife::life).toList();
  }
}
