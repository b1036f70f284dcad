package io.wearbench.sim.world;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Isolated DC-DC converters, with inputs in parallel on one supply and outputs in series on one
 * load. Heat and temperature swings wear them, so that the output sags and the losses grow.
 */
public final class DcDcConverters extends SimulatedString {
  private static final double STEP_S = 1;
  private static final double CASE_TAU_S = 90;
  private static final double CASE_K_PER_W = 3;
  private static final double LOSS_FRACTION = 0.08;
  private static final double IDLE_W = 0.3;

  // Life ends after this time at 100 °C, or after this sum of temperature changes. The values are
  // not from a real part.
  private static final double LIFE_S = 150 * 3600;
  private static final double LIFE_TOTAL_CHANGE_K = 40_000;
  private static final double ACTIVATION_K = 0.5 / 8.617e-5;

  private final class Device {
    final String name;
    final double nominalV;
    final double wearRateFactor;
    double caseC = controls.coolantC;
    double kPerW = CASE_K_PER_W;
    double damage;
    boolean failed;

    Device(String name, double outputV, Noise noise) {
      this.name = name;
      nominalV = outputV * (1 + noise.normal(0.003));
      wearRateFactor = Math.exp(noise.normal(0.2));
    }

    double outputV() {
      double fraction = 1 - 0.005 * damage - 0.025 * Math.pow(damage, 3) - 1e-4 * (caseC - 25);
      return nominalV * (fraction - 1e-3 * controls.loadA);
    }

    double lossW() {
      return IDLE_W + LOSS_FRACTION * (1 + 0.3 * damage) * nominalV * controls.loadA;
    }

    void wear(double totalChangeK, double celsius, double seconds) {
      double acceleration = Math.exp(ACTIVATION_K * (1 / 373.15 - 1 / (celsius + 273.15)));
      damage +=
          wearRateFactor * (totalChangeK / LIFE_TOTAL_CHANGE_K + seconds / LIFE_S * acceleration);
      if (damage > 2) {
        fail();
      }
    }

    void fail() {
      if (!failed) {
        failed = true;
        report("device_failed", Map.of("device", name, "mode", "open"));
      }
    }
  }

  private final Map<String, Integer> positions;
  private final Map<Integer, Device> devices = new TreeMap<>();
  private final Timeline.Timer stepper;

  public DcDcConverters(
      Map<String, Integer> positions,
      double outputV,
      double ambientC,
      long seed,
      Timeline timeline,
      TruthListener truth) {
    super(ambientC, timeline, truth);
    this.positions = positions;
    positions.forEach(
        (name, position) ->
            devices.put(position, new Device(name, outputV, new Noise(seed, "converter " + name))));
    stepper = timeline.timer(this::step);
    stepper.setIn(STEP_S);
  }

  @Override
  public void change(Consumer<Controls> change) {
    change.accept(controls);
    update();
  }

  @Override
  public void settle() {
    // The converters' own timer updates their temperatures.
  }

  @Override
  public double currentA() {
    return isSupplied()
        ? controls.supplyGain * Math.min(controls.supplyA, demandW() / controls.supplyV)
        : 0;
  }

  @Override
  public double supplyV() {
    return controls.supplyOn ? controls.supplyV : 0;
  }

  @Override
  public double loadV() {
    return devices.keySet().stream().mapToDouble(this::voltageV).sum();
  }

  @Override
  public Map<String, Integer> positions() {
    return positions;
  }

  private double plateC() {
    return controls.coolantC + controls.coolantExcessK;
  }

  @Override
  public double caseC(int position) {
    return devices.containsKey(position) ? device(position).caseC : plateC();
  }

  /** All converters shut down when the supply reaches its current limit. */
  @Override
  public double voltageV(int position) {
    boolean powered = isSupplied() && demandW() <= controls.supplyA * controls.supplyV;
    return powered && devices.containsKey(position) && works(position)
        ? device(position).outputV()
        : 0;
  }

  @Override
  public void fail(int position, Mosfet.Health failure) {
    change(unused -> device(position).fail());
  }

  @Override
  public void delaminate(int position) {
    device(position).kPerW *= 2;
  }

  /** Gives a converter the wear from stress before this bench was built. */
  public void age(int position, double swingK, double peakC, double seconds) {
    device(position).wear(2 * swingK, peakC, seconds);
  }

  private void step() {
    for (int position : devices.keySet()) {
      Device device = device(position);
      boolean running = voltageV(position) > 0;
      double riseK = running ? device.kPerW * device.lossW() : 0;
      double changeK = (device.caseC - plateC() - riseK) * Math.expm1(-STEP_S / CASE_TAU_S);
      device.caseC += changeK;
      device.wear(Math.abs(changeK), device.caseC, running ? STEP_S : 0);
    }
    update();
    stepper.setIn(STEP_S);
  }

  private void update() {
    if (flowing != (currentA() > 0)) {
      flowing = !flowing;
      report(flowing ? "heating_on" : "heating_off", Map.of());
    }
    watchers.forEach(Runnable::run);
  }

  private boolean isSupplied() {
    return controls.supplyOn && controls.supplyV > 0 && !controls.cableOpen;
  }

  private boolean works(int position) {
    return !device(position).failed && !controls.skips(position);
  }

  private double demandW() {
    return devices.keySet().stream()
        .filter(this::works)
        .map(this::device)
        .mapToDouble(device -> device.outputV() * controls.loadA + device.lossW())
        .sum();
  }

  private Device device(int position) {
    return Objects.requireNonNull(devices.get(position));
  }
}
