package io.wearbench.campaign.program;

import io.wearbench.campaign.settings.Campaign;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * What one {@code measure} found. NaN is a reading that failed.
 *
 * @param voltagesV of every device of the group, also those that have ended
 * @param repeating the devices whose voltage was the same to the last digit in every reading
 */
record ProgramReadings(
    Map<Key, Double> values,
    Map<Campaign.Device, Double> voltagesV,
    Set<Campaign.Device> repeating,
    double loadA,
    double loadV) {
  record Key(Program.Named signal, Campaign.Device device) {}

  /**
   * The middle value of each. NaN sorts last, so that one failed reading of three decides nothing.
   */
  static ProgramReadings middle(List<ProgramReadings> rounds) {
    ProgramReadings first = rounds.get(0);
    Map<Key, Double> values = new HashMap<>();
    first
        .values
        .keySet()
        .forEach(
            key ->
                values.put(key, middle(rounds, round -> round.value(key.signal(), key.device()))));
    Map<Campaign.Device, Double> voltagesV = new HashMap<>();
    first
        .voltagesV
        .keySet()
        .forEach(device -> voltagesV.put(device, middle(rounds, round -> round.voltageV(device))));
    return new ProgramReadings(
        values,
        voltagesV,
        voltagesV.keySet().stream()
            .filter(
                device ->
                    rounds.stream()
                        .allMatch(round -> round.voltageV(device) == first.voltageV(device)))
            .collect(Collectors.toSet()),
        middle(rounds, ProgramReadings::loadA),
        middle(rounds, ProgramReadings::loadV));
  }

  private static double middle(
      List<ProgramReadings> rounds, ToDoubleFunction<ProgramReadings> part) {
    return rounds.stream().mapToDouble(part).sorted().toArray()[rounds.size() / 2];
  }

  double value(Program.Named signal, Campaign.Device device) {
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
