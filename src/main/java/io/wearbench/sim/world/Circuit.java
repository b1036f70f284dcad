package io.wearbench.sim.world;

import io.wearbench.base.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A string of MOSFETs in series, on one supply and one cold plate. */
public final class Circuit extends SimulatedString {
  private static final double FIRST_STEP_S = 0.002;
  private static final double MAX_STEP_S = 0.25;
  private static final double PLATE_TAU_S = 30;
  private static final double FLOWING_A = 1e-3;

  // These are fractions of one device's nominal values, so that the bench suits any size of part.
  private static final double CABLE_FRACTION = 0.05;
  private static final double BYPASS_FRACTION = 0.01;
  private static final double PLATE_FRACTION = 0.01;

  private final List<Mosfet> devices = new ArrayList<>();
  private final Timeline.Timer stepper;
  private final double nominalOhm;
  private final double plateKPerW;
  private final double[] startsC;
  private final boolean[] inString;
  private long integratedNanos;
  private long pulseStartNanos;
  private double plateC;
  private double currentA;
  private double stringOhm;
  private double gateV;
  private boolean closed;
  private boolean devicesReported;

  public Circuit(
      List<DeviceSpec> specs, double coolantC, long seed, Timeline timeline, TruthListener truth) {
    super(coolantC, timeline, truth);
    specs.forEach(spec -> devices.add(new Mosfet(spec, seed, coolantC)));
    nominalOhm = specs.get(0).rDsOnOhm();
    plateKPerW = PLATE_FRACTION * specs.get(0).rthJcKPerW();
    startsC = new double[specs.size()];
    inString = new boolean[specs.size()];
    plateC = coolantC;
    integratedNanos = timeline.nowNanos();
    stepper = timeline.timer(this::step);
  }

  public List<Mosfet> devices() {
    return devices;
  }

  public Optional<Mosfet> at(int position) {
    return devices.stream().filter(device -> device.position() == position).findFirst();
  }

  @Override
  public void change(Consumer<Controls> change) {
    settle();
    change.accept(controls);
    for (int i = 0; i < inString.length; i++) {
      inString[i] = !controls.skips(devices.get(i).position());
    }
    update();
  }

  @Override
  public Map<String, Integer> positions() {
    Map<String, Integer> positions = new LinkedHashMap<>();
    devices.forEach(device -> positions.put(device.name(), device.position()));
    return positions;
  }

  @Override
  public double caseC(int position) {
    return at(position).map(Mosfet::caseC).orElse(plateC);
  }

  @Override
  public double voltageV(int position) {
    return at(position).map(this::voltageV).orElse(0.0);
  }

  @Override
  public void fail(int position, Mosfet.Health failure) {
    change(unused -> destroy(at(position).orElseThrow(), failure));
  }

  @Override
  public void delaminate(int position) {
    change(unused -> at(position).orElseThrow().delaminate());
  }

  /** The factor exp(−t/τ) of each thermal stage. All devices have the same time constants. */
  public double[] decay(double seconds) {
    return devices.get(0).decay(seconds, controls.fanOn);
  }

  /** Reports the hidden properties of each device, on the first call only. */
  public void reportDevices() {
    if (!devicesReported) {
      devicesReported = true;
      devices.forEach(device -> report("device_mounted", device.hiddenProperties()));
    }
  }

  @Override
  public double currentA() {
    return currentA;
  }

  public Optional<Double> onLevelV(int position) {
    return Optional.ofNullable(controls.onLevelsV.get(position));
  }

  public double stringV() {
    return currentA * stringOhm;
  }

  @Override
  public double supplyV() {
    return !controls.supplyOn ? 0 : closed && !controls.cableOpen ? stringV() : controls.supplyV;
  }

  public double voltageV(Mosfet device) {
    return currentA
        * (inString[devices.indexOf(device)]
            ? resistanceOhm(device)
            : BYPASS_FRACTION * nominalOhm);
  }

  @Override
  public void settle() {
    double seconds = timeline.secondsSince(integratedNanos);
    if (seconds <= 0) {
      return;
    }
    integratedNanos = timeline.nowNanos();
    double[] decay = decay(seconds);
    double[] powersW = new double[devices.size()];
    double totalW = 0;
    for (int i = 0; i < powersW.length; i++) {
      Mosfet device = devices.get(i);
      double diodeW = device.diodePowerW(closed ? 0 : controls.senseA);
      powersW[i] = inString[i] ? currentA * currentA * resistanceOhm(device) + diodeW : 0;
      totalW += powersW[i];
    }
    double steadyC = controls.coolantC + controls.coolantExcessK + plateKPerW * totalW;
    plateC -= (steadyC - plateC) * Math.expm1(-seconds / PLATE_TAU_S);
    for (int i = 0; i < powersW.length; i++) {
      devices.get(i).heat(decay, powersW[i], plateC);
    }
    solve();
  }

  private double resistanceOhm(Mosfet device) {
    boolean hasOwnLevels = gateV > 0 && !controls.onLevelsV.isEmpty();
    return device.resistanceOhm(
        hasOwnLevels ? controls.onLevelsV.getOrDefault(device.position(), gateV) : gateV);
  }

  private void step() {
    settle();
    update();
  }

  private void solve() {
    boolean stuck = closed && controls.switchSticks;
    closed = controls.switchClosed || stuck;
    gateV = stuck ? gateV : controls.gateV;
    stringOhm = CABLE_FRACTION * nominalOhm;
    for (int i = 0; i < inString.length; i++) {
      stringOhm += inString[i] ? resistanceOhm(devices.get(i)) : BYPASS_FRACTION * nominalOhm;
    }
    double limitA = Math.min(controls.supplyV / stringOhm, Math.sqrt(controls.supplyW / stringOhm));
    boolean conducts = controls.supplyOn && closed && !controls.cableOpen;
    currentA = conducts ? controls.supplyGain * Math.min(controls.supplyA, limitA) : 0;
  }

  private void update() {
    for (Mosfet device : devices) {
      device.dueFailure().ifPresent(failure -> destroy(device, failure));
    }
    solve();
    if (flowing != (currentA > FLOWING_A)) {
      flowing = !flowing;
      if (flowing) {
        beginPulse();
      } else {
        endPulse();
      }
    }
    if (flowing) {
      reportHeating();
      // Temperatures change fastest just after the switching edge, so the steps start short.
      stepper.setIn(
          Math.min(MAX_STEP_S, FIRST_STEP_S + timeline.secondsSince(pulseStartNanos) / 2));
    }
    watchers.forEach(Runnable::run);
  }

  private void beginPulse() {
    reportDevices();
    pulseStartNanos = timeline.nowNanos();
    Arrays.setAll(startsC, i -> devices.get(i).junctionC());
    report("heating_on", Map.of("current_a", currentA));
  }

  private void endPulse() {
    stepper.cancel();
    double onS = timeline.secondsSince(pulseStartNanos);
    for (int i = 0; i < inString.length; i++) {
      if (inString[i]) {
        Mosfet device = devices.get(i);
        device.applyStress(
            PulseDamage.of(device.junctionC() - startsC[i], device.junctionC(), onS));
      }
    }
    report("heating_off", Map.of());
  }

  private void reportHeating() {
    double hottestC = plateC;
    double highestV = 0;
    for (int i = 0; i < inString.length; i++) {
      hottestC = Math.max(hottestC, devices.get(i).junctionC());
      highestV = Math.max(highestV, inString[i] ? currentA * resistanceOhm(devices.get(i)) : 0);
    }
    truth.heating(timeline.epochMs(), currentA, hottestC, highestV, plateC);
  }

  private void destroy(Mosfet device, Mosfet.Health failure) {
    device.fail(failure);
    report("device_failed", Map.of("device", device.name(), "mode", Words.key(failure)));
  }
}
