package io.wearbench.campaign.gate;

import io.wearbench.campaign.settings.Plate;
import io.wearbench.campaign.settings.Stress;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Gate stress with no load current. A static bias has one of its two levels at zero. */
public record GateStress(double onV, double offV, Optional<Switching> switching, Plate plate)
    implements Stress {
  /** {@code duty} is the share of each period at the on level. */
  public record Switching(double frequencyHz, double duty) {}

  /** Whether V_th is to be expected to fall. */
  public boolean isNegativeBias() {
    return switching.isEmpty() && offV < 0;
  }

  @Override
  public Map<String, Double> factors() {
    Map<String, Double> factors = new TreeMap<>(plate.factor());
    factors.putAll(
        switching
            .map(
                by ->
                    Map.of(
                        "gate_on_v",
                        onV,
                        "gate_off_v",
                        offV,
                        "frequency_hz",
                        by.frequencyHz(),
                        "duty_percent",
                        100 * by.duty()))
            .orElse(Map.of("gate_v", onV + offV)));
    return factors;
  }
}
