package io.wearbench.campaign.gate;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Value;
import io.wearbench.bench.instrument.GateDrive;
import io.wearbench.bench.rig.Rig;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.StressRunner;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Criterion;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.GroupKeys;
import io.wearbench.campaign.settings.Plate;
import io.wearbench.campaign.settings.PredictedHeating;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.campaign.settings.Stress;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Gate stress with no load current. A static bias has one of its two levels at zero.
 *
 * @param readsLeakage whether the rig can measure each gate's current under stress
 */
record GateStress(
    double onV,
    double offV,
    Optional<Switching> switching,
    Plate plate,
    boolean onBoard,
    boolean readsLeakage)
    implements Stress {
  /** {@code duty} is the fraction of each period at the on level. */
  record Switching(double frequencyHz, double duty) {}

  private static final List<Signal> METRICS =
      Stream.concat(Signal.PARAMETERS.stream(), Stream.of(Signal.GATE_LEAKAGE)).toList();

  boolean isNegativeBias() {
    return switching.isEmpty() && offV < 0;
  }

  @Override
  public Map<String, Double> factors() {
    Map<String, Double> factors = new TreeMap<>(plate.factor());
    if (switching.isPresent()) {
      factors.put("gate_on_v", onV);
      factors.put("gate_off_v", offV);
      factors.put("frequency_hz", switching.get().frequencyHz());
      factors.put("duty_percent", 100 * switching.get().duty());
    } else {
      factors.put("gate_v", onV + offV);
    }
    return factors;
  }

  @Override
  public String name() {
    return switching.isPresent() ? "gate stress" : "a static bias";
  }

  /** Switching is counted in time too, so that it can be compared with a static bias. */
  @Override
  public boolean agesInSeconds() {
    return true;
  }

  @Override
  public double periodS() {
    return switching.map(by -> 1 / by.frequencyHz()).orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public boolean hasCycles() {
    return switching.isPresent();
  }

  @Override
  public boolean isInSeries() {
    return false;
  }

  @Override
  public boolean lowersThreshold() {
    return isNegativeBias();
  }

  @Override
  public List<Signal> metrics() {
    return METRICS;
  }

  @Override
  public List<Criterion> defaultCriteria() {
    return readsLeakage ? List.of(Criterion.LEAKING_GATE) : List.of();
  }

  /** No load current flows, so the part's ratings are the only limits. */
  @Override
  public Campaign.Limits readLimits(GroupKeys source) {
    return new Campaign.Limits(
        source.part().maxCurrentA(), Double.NaN, source.part().maxJunctionC());
  }

  @Override
  public double leastCurrentA(Campaign.Part part) {
    return part.maxCurrentA();
  }

  @Override
  public void checkCriterion(Group group, Criterion criterion, Value key) {
    if (criterion.metric().equals(Signal.GATE_LEAKAGE) && !readsLeakage) {
      key.fault(
          "this needs a board, or a bias from an SMU with a relay on each gate",
          "Stop on 'i_gss' of a read-out");
    } else if (criterion.metric().equals(Signal.GATE_LEAKAGE)
        && criterion.kind() != Criterion.Kind.ABSOLUTE) {
      key.fault(
          "a healthy gate's current is too small to read under stress, so there is no baseline",
          "Give a level such as 100 µA, or stop on 'i_gss'");
    }
  }

  @Override
  public List<String> describe(Group group, Rig rig) {
    String gates = "Gates held at " + Dimension.VOLTAGE.format(onV + offV);
    if (switching.isPresent()) {
      gates =
          "Gates switched between %s and %s at %s, %s on"
              .formatted(
                  Dimension.VOLTAGE.format(onV),
                  Dimension.VOLTAGE.format(offV),
                  Dimension.FREQUENCY.format(switching.get().frequencyHz()),
                  Dimension.PERCENTAGE.format(100 * switching.get().duty()));
    }
    return List.of(gates + "; plate at " + plate.describe());
  }

  @Override
  public List<String> describeLimits(Group group, Rig rig) {
    if (onBoard || switching.isEmpty()) {
      return List.of();
    }
    long count = BurstRunner.longestBurst(switching.get(), group);
    return List.of(
        "Bursts of up to %s (%s), each recorded before it is fired"
            .formatted(
                Words.count(count, "switching"), Words.duration((double) count * periodS())));
  }

  /** No load current flows, so the junctions have the plate's temperature. */
  @Override
  public Optional<PredictedHeating> predictHeating(Group group) {
    return Optional.of(new PredictedHeating(hottestC(), List.of()));
  }

  @Override
  public List<String> warnings(Group group, Setup setup) {
    List<String> warnings = new ArrayList<>();
    whatStaysBiased()
        .ifPresent(
            text ->
                warnings.add("If the controller dies, " + text + ". The rig file accepts this."));
    if (!onBoard && group.devices().size() > 1 && !GateRelays.exist(setup.rig())) {
      warnings.add("The rig has no 'gate' relays, so a device that has ended stays under stress.");
    }
    return warnings;
  }

  /** Empty if the gates go to 0 V when the controller dies. */
  Optional<String> whatStaysBiased() {
    if (onBoard || (switching.isPresent() && offV == 0)) {
      return Optional.empty();
    }
    return Optional.of(
        switching.isPresent()
            ? "the burst ends by itself, but every gate stays at " + Dimension.VOLTAGE.format(offV)
            : "every gate stays at " + Dimension.VOLTAGE.format(onV + offV) + " until 'resume'");
  }

  @Override
  public Optional<GateDrive.Wave> gateWave() {
    return switching
        .map(by -> new GateDrive.Wave(onV, offV, by.frequencyHz(), by.duty()))
        .or(() -> Optional.of(new GateDrive.Wave(onV, offV, 0, isNegativeBias() ? 0 : 1)));
  }

  @Override
  public StressRunner runner(RunContext context, Group group) {
    if (onBoard) {
      return new GateStressRunner(context, group);
    }
    return switching.isPresent() ? new BurstRunner(context, group) : new BiasRunner(context, group);
  }
}
