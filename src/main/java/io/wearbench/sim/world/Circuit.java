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
public final class Circuit extends Stand {
  private static final double FIRST_STEP_S = 0.002;
  private static final double LONGEST_STEP_S = 0.25;
  private static final double PLATE_TAU_S = 30;
  private static final double FLOWING_A = 1e-3;

  // These are fractions of one device's nominal values, so that the bench suits any size of part.
  private static final double CABLE_SHARE = 0.05;
  private static final double BYPASS_SHARE = 0.01;
  private static final double PLATE_SHARE = 0.01;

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
  private boolean introduced;

  public Circuit(
      List<DeviceSpec> specs, double coolantC, long seed, Timeline timeline, Truth truth) {
    super(coolantC, timeline, truth);
    specs.forEach(spec -> devices.add(new Mosfet(spec, seed, coolantC)));
    nominalOhm = specs.get(0).rDsOnOhm();
    plateKPerW = PLATE_SHARE * specs.get(0).rthJcKPerW();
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
  public void change(Consumer<Wiring> change) {
    settle();
    change.accept(wiring);
    for (int i = 0; i < inString.length; i++) {
      inString[i] = !wiring.skips(devices.get(i).position());
    }
    review();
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
  public void fail(int position, Mosfet.Health how) {
    change(unused -> destroy(at(position).orElseThrow(), how));
  }

  @Override
  public void delaminate(int position) {
    change(unused -> at(position).orElseThrow().delaminate());
  }

  /** The factor exp(−t/τ) of each thermal stage. All devices have the same time constants. */
  public double[] decay(double seconds) {
    return devices.get(0).decay(seconds, wiring.fanOn);
  }

  /** Reports the hidden properties of each device, on the first call only. */
  public void introduce() {
    if (!introduced) {
      introduced = true;
      devices.forEach(device -> tell("device_mounted", device.secrets()));
    }
  }

  @Override
  public double currentA() {
    return currentA;
  }

  public Optional<Double> onLevelV(int position) {
    return Optional.ofNullable(wiring.onLevelsV.get(position));
  }

  public double stringV() {
    return currentA * stringOhm;
  }

  @Override
  public double supplyV() {
    return !wiring.supplyOn ? 0 : closed && !wiring.cableOpen ? stringV() : wiring.supplyV;
  }

  public double voltageV(Mosfet device) {
    return currentA
        * (inString[devices.indexOf(device)] ? resistanceOhm(device) : BYPASS_SHARE * nominalOhm);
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
      double diodeW = device.diodePowerW(closed ? 0 : wiring.senseA);
      powersW[i] = inString[i] ? currentA * currentA * resistanceOhm(device) + diodeW : 0;
      totalW += powersW[i];
    }
    double steadyC = wiring.coolantC + wiring.coolantExcessK + plateKPerW * totalW;
    plateC -= (steadyC - plateC) * Math.expm1(-seconds / PLATE_TAU_S);
    for (int i = 0; i < powersW.length; i++) {
      devices.get(i).heat(decay, powersW[i], plateC);
    }
    solve();
  }

  private double resistanceOhm(Mosfet device) {
    boolean hasOwnLevels = gateV > 0 && !wiring.onLevelsV.isEmpty();
    return device.resistanceOhm(
        hasOwnLevels ? wiring.onLevelsV.getOrDefault(device.position(), gateV) : gateV);
  }

  private void step() {
    settle();
    review();
  }

  private void solve() {
    boolean stuck = closed && wiring.switchSticks;
    closed = wiring.switchClosed || stuck;
    gateV = stuck ? gateV : wiring.gateV;
    stringOhm = CABLE_SHARE * nominalOhm;
    for (int i = 0; i < inString.length; i++) {
      stringOhm += inString[i] ? resistanceOhm(devices.get(i)) : BYPASS_SHARE * nominalOhm;
    }
    double limitA = Math.min(wiring.supplyV / stringOhm, Math.sqrt(wiring.supplyW / stringOhm));
    boolean conducts = wiring.supplyOn && closed && !wiring.cableOpen;
    currentA = conducts ? wiring.supplyGain * Math.min(wiring.supplyA, limitA) : 0;
  }

  private void review() {
    for (Mosfet device : devices) {
      device.doom().ifPresent(how -> destroy(device, how));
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
      report();
      // Temperatures change fastest just after the switching edge, so the steps start short.
      stepper.setIn(
          Math.min(LONGEST_STEP_S, FIRST_STEP_S + timeline.secondsSince(pulseStartNanos) / 2));
    }
    watchers.forEach(Runnable::run);
  }

  private void beginPulse() {
    introduce();
    pulseStartNanos = timeline.nowNanos();
    Arrays.setAll(startsC, i -> devices.get(i).junctionC());
    tell("heating_on", Map.of("current_a", currentA));
  }

  private void endPulse() {
    stepper.cancel();
    double onS = timeline.secondsSince(pulseStartNanos);
    for (int i = 0; i < inString.length; i++) {
      if (inString[i]) {
        Mosfet device = devices.get(i);
        device.endure(Toll.of(device.junctionC() - startsC[i], device.junctionC(), onS));
      }
    }
    tell("heating_off", Map.of());
  }

  private void report() {
    double hottestC = plateC;
    double highestV = 0;
    for (int i = 0; i < inString.length; i++) {
      hottestC = Math.max(hottestC, devices.get(i).junctionC());
      highestV = Math.max(highestV, inString[i] ? currentA * resistanceOhm(devices.get(i)) : 0);
    }
    truth.heating(timeline.epochMs(), currentA, hottestC, highestV, plateC);
  }

  private void destroy(Mosfet device, Mosfet.Health how) {
    device.fail(how);
    tell("device_failed", Map.of("device", device.name(), "mode", Words.key(how)));
  }
}
