package io.wearbench.campaign.cycling;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Value;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.instrument.HeatingSupply;
import io.wearbench.bench.rig.Rig;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.StressRunner;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Criterion;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.GroupKeys;
import io.wearbench.campaign.settings.LoadPulse;
import io.wearbench.campaign.settings.Plate;
import io.wearbench.campaign.settings.PredictedHeating;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.campaign.settings.Stress;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The settings of power cycling.
 *
 * @param currentA the load current. A search starts from this value, and a regulation from this
 *     value and {@code gateOnV}.
 * @param voltageLimitV the supply's voltage limit, for the whole string
 * @param sensing empty when the host times the cycle
 * @param between if present, {@code onS} and {@code offS} are only time-outs
 */
public record Cycling(
    double currentA,
    double voltageLimitV,
    double onS,
    double offS,
    double gateOnV,
    Plate plate,
    Timing timing,
    Optional<Board.Sensing> sensing,
    Optional<Search> search,
    Optional<Regulation> regulation,
    Optional<Between> between,
    Optional<Preset> preset)
    implements Stress {
  private static final List<Signal> METRICS =
      Stream.concat(Signal.INDICATORS.stream(), Stream.of(Signal.GATE_LEAKAGE)).toList();

  /** Finds the current that gives the string a mean swing, and then keeps that current. */
  public record Search(double swingK, double maxA) {}

  /** Keeps a signal at its target. The bounds apply to the current, or to each gate's voltage. */
  public record Regulation(Signal signal, double target, boolean byGate, double min, double max) {
    Dimension bounds() {
      return byGate ? Dimension.VOLTAGE : Dimension.CURRENT;
    }
  }

  /** Heats until the hottest case is at {@code hotC}, and cools until it is at {@code coldC}. */
  public record Between(double hotC, double coldC) {}

  /** What switches the load current on and off. */
  public enum Timing {
    BOARD,
    HOST,
    GENERATOR
  }

  /** The two AQG 324-style tests. */
  public enum Preset {
    PCSEC,
    PCMIN
  }

  static Cycling of(Group group) {
    return (Cycling) group.stress();
  }

  @Override
  public double periodS() {
    return onS + offS;
  }

  boolean regulatesGates() {
    return regulation.filter(Regulation::byGate).isPresent();
  }

  double minCurrentA() {
    return regulation.filter(control -> !control.byGate()).map(Regulation::min).orElse(currentA);
  }

  double maxCurrentA() {
    return regulation
        .filter(control -> !control.byGate())
        .map(Regulation::max)
        .or(() -> search.map(Search::maxA))
        .orElse(currentA);
  }

  /** On a generator's bench the sense current never stops, and flows against the load current. */
  double supplyA(double deviceA) {
    return timing == Timing.GENERATOR ? deviceA + sensing.orElseThrow().currentA() : deviceA;
  }

  /** The name of the strategy, which is stored with every cycle. */
  String strategy() {
    if (regulation.isEmpty()) {
      return between.isPresent() ? "between-temperatures" : CycleDone.CONSTANT_CURRENT;
    }
    String signal = regulation.get().signal().key().replace('_', '-');
    return "constant-" + signal + (regulatesGates() ? "-by-gate" : "-by-current");
  }

  @Override
  public Map<String, Double> factors() {
    Map<String, Double> factors = new TreeMap<>(plate.factor());
    if (minCurrentA() == maxCurrentA()) {
      factors.put("current_a", currentA);
    }
    if (!regulatesGates()) {
      factors.put("gate_on_v", gateOnV);
    }
    search.ifPresent(wanted -> factors.put(Signal.DELTA_TJ.column(), wanted.swingK()));
    regulation.ifPresent(control -> factors.put(control.signal().column(), control.target()));
    factors.putAll(
        between
            .map(ends -> Map.of("hot_c", ends.hotC(), "cold_c", ends.coldC()))
            .orElse(Map.of("on_time_s", onS, "off_time_s", offS)));
    return factors;
  }

  @Override
  public String name() {
    return "power cycling";
  }

  @Override
  public boolean agesInSeconds() {
    return false;
  }

  @Override
  public boolean isInSeries() {
    return true;
  }

  @Override
  public boolean recordsCycles() {
    return true;
  }

  @Override
  public List<Signal> metrics() {
    return METRICS;
  }

  /** A preset ends life where AQG 324 does. Only the board can measure a gate's current. */
  @Override
  public List<Criterion> defaultCriteria() {
    List<Criterion> criteria = new ArrayList<>();
    if (preset.isPresent()) {
      criteria.add(Criterion.parse(Signal.V_ON, "+5 %"));
      criteria.add(Criterion.parse(Signal.RTH, "+20 %"));
    }
    if (timing == Timing.BOARD) {
      criteria.add(Criterion.LEAKING_GATE);
    }
    return criteria;
  }

  @Override
  public Campaign.Limits readLimits(GroupKeys source) {
    return CyclingKind.limits(source.limitKeys(), source.part(), this);
  }

  @Override
  public double leastCurrentA(Campaign.Part part) {
    return minCurrentA();
  }

  @Override
  public void check(Group group, GroupKeys source, List<Group> allGroups) {
    new CyclingCheck(this, group, source.top(), source.keys(), source.limitKeys())
        .run(source.rig(), allGroups);
  }

  @Override
  public void checkCriterion(Group group, Criterion criterion, Value key) {
    CriterionCheck.check(group, criterion, key);
  }

  @Override
  public List<String> describe(Group group, Rig rig) {
    return new CyclingPlan(this, group, rig).lines();
  }

  @Override
  public List<String> describeLimits(Group group, Rig rig) {
    return new CyclingPlan(this, group, rig).limits();
  }

  @Override
  public int cyclesPerReading(Group group, Rig rig) {
    return timing == Timing.GENERATOR ? new PulsePlan(group, rig).cyclesPerRound() : 1;
  }

  @Override
  public Optional<PredictedHeating> predictHeating(Group group) {
    return Optional.of(new CyclingHeat(this, group).prediction());
  }

  @Override
  public List<String> warnings(Group group, Setup setup) {
    return new CyclingPlan(this, group, setup.rig()).warnings(setup.campaign().stop());
  }

  @Override
  public List<String> deviations() {
    Optional<String> changing =
        regulation
            .map(
                by ->
                    by.signal().label()
                        + " is regulated by "
                        + (by.byGate() ? "the gate voltage" : "the current"))
            .or(() -> between.map(ends -> "the phases end at temperatures and not at times"));
    return changing
        .map(
            what ->
                what
                    + ", which is outside an AQG 324-style test, whose settings stay fixed after"
                    + " the run-in")
        .stream()
        .toList();
  }

  @Override
  public List<HeatingSupply.Setting> supplySettings() {
    return Stream.of(currentA, maxCurrentA())
        .distinct()
        .map(setA -> new HeatingSupply.Setting(supplyA(setA), voltageLimitV))
        .toList();
  }

  @Override
  public Optional<LoadPulse> loadPulse() {
    OptionalDouble maxGateV =
        regulatesGates()
            ? OptionalDouble.of(regulation.orElseThrow().max())
            : OptionalDouble.empty();
    return Optional.of(
        new LoadPulse(
            currentA, maxCurrentA(), onS, offS, between.isEmpty(), gateOnV, maxGateV, sensing));
  }

  @Override
  public StressRunner runner(RunContext context, Group group) {
    return new CyclingRunner(context, group);
  }
}
