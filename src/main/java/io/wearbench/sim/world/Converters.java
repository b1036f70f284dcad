package io.wearbench.sim.world;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Isolated DC-DC converters, with inputs in parallel on one supply and outputs in series on one
 * load. Heat and temperature swings wear them, so that the output sags and the losses grow.
 */
public final class Converters extends Stand {
  private static final double STEP_S = 1;
  private static final double CASE_TAU_S = 90;
  private static final double CASE_K_PER_W = 3;
  private static final double LOSS_SHARE = 0.08;
  private static final double IDLE_W = 0.3;

  // Life ends after this time at 100 °C, or after this sum of temperature changes. The values are
  // not from a real part.
  private static final double LIFE_S = 150 * 3600;
  private static final double LIFE_TRAVEL_K = 40_000;
  private static final double ACTIVATION_K = 0.5 / 8.617e-5;

  private final class Unit {
    final String name;
    final double nominalV;
    final double frailty;
    double caseC = wiring.coolantC;
    double kPerW = CASE_K_PER_W;
    double damage;
    boolean dead;

    Unit(String name, double outputV, Noise noise) {
      this.name = name;
      nominalV = outputV * (1 + noise.normal(0.003));
      frailty = Math.exp(noise.normal(0.2));
    }

    double outputV() {
      double fraction = 1 - 0.005 * damage - 0.025 * Math.pow(damage, 3) - 1e-4 * (caseC - 25);
      return nominalV * (fraction - 1e-3 * wiring.loadA);
    }

    double lossW() {
      return IDLE_W + LOSS_SHARE * (1 + 0.3 * damage) * nominalV * wiring.loadA;
    }

    void wear(double travelK, double celsius, double seconds) {
      double acceleration = Math.exp(ACTIVATION_K * (1 / 373.15 - 1 / (celsius + 273.15)));
      damage += frailty * (travelK / LIFE_TRAVEL_K + seconds / LIFE_S * acceleration);
      if (damage > 2) {
        die();
      }
    }

    void die() {
      if (!dead) {
        dead = true;
        tell("device_failed", Map.of("device", name, "mode", "open"));
      }
    }
  }

  private final Map<String, Integer> positions;
  private final Map<Integer, Unit> units = new TreeMap<>();
  private final Timeline.Timer stepper;

  public Converters(
      Map<String, Integer> positions,
      double outputV,
      double ambientC,
      long seed,
      Timeline timeline,
      Truth truth) {
    super(ambientC, timeline, truth);
    this.positions = positions;
    positions.forEach(
        (name, position) ->
            units.put(position, new Unit(name, outputV, new Noise(seed, "converter " + name))));
    stepper = timeline.timer(this::step);
    stepper.setIn(STEP_S);
  }

  @Override
  public void change(Consumer<Wiring> change) {
    change.accept(wiring);
    review();
  }

  @Override
  public void settle() {
    // The converters' own timer updates their temperatures.
  }

  @Override
  public double currentA() {
    return isFed() ? wiring.supplyGain * Math.min(wiring.supplyA, demandW() / wiring.supplyV) : 0;
  }

  @Override
  public double supplyV() {
    return wiring.supplyOn ? wiring.supplyV : 0;
  }

  @Override
  public double loadV() {
    return units.keySet().stream().mapToDouble(this::voltageV).sum();
  }

  @Override
  public Map<String, Integer> positions() {
    return positions;
  }

  private double plateC() {
    return wiring.coolantC + wiring.coolantExcessK;
  }

  @Override
  public double caseC(int position) {
    return units.containsKey(position) ? unit(position).caseC : plateC();
  }

  /** All converters shut down when the supply reaches its current limit. */
  @Override
  public double voltageV(int position) {
    boolean powered = isFed() && demandW() <= wiring.supplyA * wiring.supplyV;
    return powered && units.containsKey(position) && works(position) ? unit(position).outputV() : 0;
  }

  @Override
  public void fail(int position, Mosfet.Health how) {
    change(unused -> unit(position).die());
  }

  @Override
  public void delaminate(int position) {
    unit(position).kPerW *= 2;
  }

  /** Gives a converter the wear from stress before this bench was built. */
  public void age(int position, double swingK, double peakC, double seconds) {
    unit(position).wear(2 * swingK, peakC, seconds);
  }

  private void step() {
    units.forEach(
        (position, unit) -> {
          boolean running = voltageV(position) > 0;
          double changeK =
              (unit.caseC - plateC() - (running ? unit.kPerW * unit.lossW() : 0))
                  * Math.expm1(-STEP_S / CASE_TAU_S);
          unit.caseC += changeK;
          unit.wear(Math.abs(changeK), unit.caseC, running ? STEP_S : 0);
        });
    review();
    stepper.setIn(STEP_S);
  }

  private void review() {
    if (flowing != (currentA() > 0)) {
      flowing = !flowing;
      tell(flowing ? "heating_on" : "heating_off", Map.of());
    }
    watchers.forEach(Runnable::run);
  }

  private boolean isFed() {
    return wiring.supplyOn && wiring.supplyV > 0 && !wiring.cableOpen;
  }

  private boolean works(int position) {
    return !unit(position).dead && !wiring.skips(position);
  }

  private double demandW() {
    return units.keySet().stream()
        .filter(this::works)
        .map(this::unit)
        .mapToDouble(unit -> unit.outputV() * wiring.loadA + unit.lossW())
        .sum();
  }

  private Unit unit(int position) {
    return Objects.requireNonNull(units.get(position));
  }
}
