package io.wearbench.campaign.program;

import io.wearbench.campaign.settings.Campaign;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * The readings of one {@code measure} step. NaN is a reading that failed.
 *
 * @param voltagesV the voltage of every device of the group, including devices that have ended
 * @param repeating the devices whose voltage was the same to the last digit in every reading
 */
record ProgramReadings(
    Map<Key, Double> values,
    Map<Campaign.Device, Double> voltagesV,
    Set<Campaign.Device> repeating,
    double loadA,
    double loadV) {
  record Key(Program.NamedSignal signal, Campaign.Device device) {}

  /** The median of each reading over several rounds. */
  static ProgramReadings median(List<ProgramReadings> rounds) {
    ProgramReadings first = rounds.get(0);
    Map<Key, Double> values = new HashMap<>();
    for (Key key : first.values.keySet()) {
      values.put(key, median(rounds, round -> round.value(key.signal(), key.device())));
    }
    Map<Campaign.Device, Double> voltagesV = new HashMap<>();
    Set<Campaign.Device> repeating = new HashSet<>();
    for (Campaign.Device device : first.voltagesV.keySet()) {
      voltagesV.put(device, median(rounds, round -> round.voltageV(device)));
      if (rounds.stream().allMatch(round -> round.voltageV(device) == first.voltageV(device))) {
        repeating.add(device);
      }
    }
    return new ProgramReadings(
        values,
        voltagesV,
        repeating,
        median(rounds, ProgramReadings::loadA),
        median(rounds, ProgramReadings::loadV));
  }

  /**
   * NaN sorts last, so the result is a real reading unless most have failed. Commons Math would
   * drop a NaN and average the other two readings, one of which may have a wrong digit.
   */
  private static double median(
      List<ProgramReadings> rounds, ToDoubleFunction<ProgramReadings> part) {
    return rounds.stream().mapToDouble(part).sorted().toArray()[rounds.size() / 2];
  }

  double value(Program.NamedSignal signal, Campaign.Device device) {
    return values.getOrDefault(new Key(signal, device), Double.NaN);
  }

  double voltageV(Campaign.Device device) {
    return voltagesV.getOrDefault(device, Double.NaN);
  }

  boolean repeats(Campaign.Device device) {
    return repeating.contains(device);
  }

  /** The part of the load's voltage that no device's reading shows. NaN without a load. */
  double unexplainedV() {
    return Math.abs(loadV) - voltagesV.values().stream().mapToDouble(Math::abs).sum();
  }
}
