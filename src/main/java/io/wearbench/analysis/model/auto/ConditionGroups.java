package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.StressTerm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Sorts devices into test conditions. Devices share a condition if their settings are equal and no
 * clear gap separates their stresses. Measured stresses scatter, so they need not be equal.
 */
final class ConditionGroups {
  /** A clear gap is at least this fraction of the range of a stress. */
  private static final double MIN_GAP_OF_RANGE = 0.1;

  /** A clear gap is also at least this fraction of the stress, or of its effect. */
  private static final double MIN_RELATIVE_GAP = 0.05;

  /** Five kelvin near 100 °C, as a difference of 1/kT in 1/eV. */
  private static final double MIN_ARRHENIUS_GAP = 0.4;

  private final Set<String> settings;

  /** The values of each stress that have a clear gap below them. */
  private final Map<StressTerm, NavigableSet<Double>> edges = new LinkedHashMap<>();

  private final Map<List<Object>, Integer> numbers = new HashMap<>();

  ConditionGroups(List<StressTerm> terms, Set<String> settings, List<ObservedDevice> devices) {
    this.settings = settings;
    for (StressTerm term : terms) {
      double[] values =
          devices.stream().flatMapToDouble(device -> term.of(device).stream()).sorted().toArray();
      NavigableSet<Double> found = new TreeSet<>();
      for (int i = 1; i < values.length; i++) {
        double range = values[values.length - 1] - values[0];
        double minGap = Math.max(MIN_GAP_OF_RANGE * range, minGap(term.law(), values[i]));
        if (values[i] - values[i - 1] > minGap) {
          found.add(values[i]);
        }
      }
      edges.put(term, found);
    }
    devices.forEach(device -> numbers.putIfAbsent(key(device), numbers.size()));
  }

  private static double minGap(StressTerm.Law law, double value) {
    return switch (law) {
      case POWER -> MIN_RELATIVE_GAP;
      case ARRHENIUS -> MIN_ARRHENIUS_GAP;
      case LINEAR -> MIN_RELATIVE_GAP * Math.abs(value);
    };
  }

  int count() {
    return numbers.size();
  }

  /**
   * The number of a device's condition, from 0. The device's stress must be one that was sorted.
   */
  int of(ObservedDevice device) {
    return Objects.requireNonNull(numbers.get(key(device)));
  }

  private List<Object> key(ObservedDevice device) {
    List<Object> key = new ArrayList<>();
    settings.forEach(setting -> key.add(device.stress().getOrDefault(setting, Double.NaN)));
    edges.forEach(
        (term, found) ->
            key.add(
                term.of(device).stream()
                    .mapToObj(value -> found.headSet(value, true).size())
                    .findFirst()));
    return key;
  }
}
