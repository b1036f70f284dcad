package io.wearbench.campaign.cycling;

import io.wearbench.base.input.Dimension;
import io.wearbench.campaign.settings.Plate;
import io.wearbench.campaign.settings.Stress;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Signal;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Power cycling.
 *
 * @param currentA with {@code gateOnV}, where a regulation starts from
 * @param voltageLimitV the supply's voltage limit, for the whole string
 * @param sensing present when the board times the cycle, empty when the host does
 * @param between if present, {@code onS} and {@code offS} are its time-outs
 */
public record Cycling(
    double currentA,
    double voltageLimitV,
    double onS,
    double offS,
    double gateOnV,
    Plate plate,
    Optional<Sensing> sensing,
    Optional<Regulation> regulation,
    Optional<Between> between,
    Optional<Preset> preset)
    implements Stress {
  /** How the body diode is read: its current, the gate voltage, and the window after turn-off. */
  public record Sensing(double currentA, double gateOffV, double firstS, double lastS) {}

  /**
   * Holds {@code signal} at {@code target}. {@code min} and {@code max} bound the current, or each
   * gate's voltage.
   */
  public record Regulation(Signal signal, double target, boolean byGate, double min, double max) {
    public Dimension bounds() {
      return byGate ? Dimension.VOLTAGE : Dimension.CURRENT;
    }
  }

  /** Heats until the hottest case is at {@code hotC}, and cools until it is at {@code coldC}. */
  public record Between(double hotC, double coldC) {}

  /** The two AQG 324-style tests. */
  public enum Preset {
    PCSEC,
    PCMIN
  }

  public double periodS() {
    return onS + offS;
  }

  public double leastA() {
    return regulation.filter(by -> !by.byGate()).map(Regulation::min).orElse(currentA);
  }

  public double mostA() {
    return regulation.filter(by -> !by.byGate()).map(Regulation::max).orElse(currentA);
  }

  /** Stored with every cycle. */
  public String strategy() {
    return regulation
        .map(
            by ->
                "constant-"
                    + by.signal().key().replace('_', '-')
                    + (by.byGate() ? "-by-gate" : "-by-current"))
        .orElse(between.isPresent() ? "between-temperatures" : CycleDone.CONSTANT_CURRENT);
  }

  @Override
  public Map<String, Double> factors() {
    Map<String, Double> factors = new TreeMap<>(plate.factor());
    if (leastA() == mostA()) {
      factors.put("current_a", currentA);
    }
    if (regulation.filter(Regulation::byGate).isEmpty()) {
      factors.put("gate_on_v", gateOnV);
    }
    regulation.ifPresent(by -> factors.put(by.signal().column(), by.target()));
    factors.putAll(
        between
            .map(ends -> Map.of("hot_c", ends.hotC(), "cold_c", ends.coldC()))
            .orElse(Map.of("on_time_s", onS, "off_time_s", offS)));
    return factors;
  }
}
