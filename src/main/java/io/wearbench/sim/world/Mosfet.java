package io.wearbench.sim.world;

import io.wearbench.physics.DiodeCalibration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A SiC MOSFET on the cold plate. */
public final class Mosfet {
  /** Whether the device still works, and if not, how it failed. */
  public enum Health {
    GOOD,
    OPEN,
    SHORT,
    GATE_LEAK
  }

  // The Foster stages run from junction to case, then from case to plate. The early fractions grow
  // as √τ, because heat spreads into the die.
  private static final double[] TAUS_S = {20e-6, 100e-6, 500e-6, 2.5e-3, 12.5e-3, 0.06, 0.35, 1.2};
  private static final double[] FRACTIONS_OF_RTH_JC = {
    0.013, 0.029, 0.065, 0.145, 0.325, 0.423, 1.1, 0.7
  };
  private static final int FIRST_DIE_ATTACH_STAGE = 4;
  private static final int FIRST_INTERFACE_STAGE = 6;

  private static final double FAN_SPEED_UP = 2;
  private static final double CHANNEL_FRACTION = 0.45;
  private static final double THRESHOLD_V_PER_K = -4e-3;
  private static final double SUBTHRESHOLD_V = 0.12;
  private static final double THRESHOLD_AT_A = 1e-3;
  private static final double DIODE_CURVATURE_V_PER_K2 = 1.5e-7;
  private static final double OPEN_OHM = 1e9;
  private static final double MELTS_AT_C = 400;

  // The switching edge causes ringing on the diode voltage, so the first sample must wait.
  private static final double RINGING_V = 0.3;
  private static final double RINGING_TAU_S = 20e-6;

  private final DeviceSpec spec;
  private final Wear wear;
  private final GateOxide oxide;
  private final double[] tausS = TAUS_S.clone();
  private final double coldOhm;
  private final double thresholdV;
  private final double mountingFactor;
  private final DiodeCalibration diode;
  private final double[] stagesKPerW = new double[TAUS_S.length];
  private final double[] risesK = new double[TAUS_S.length];
  private double delamination = 1;
  private double plateC;
  private double junctionC;
  private Health health = Health.GOOD;

  Mosfet(DeviceSpec spec, long seed, double plateC) {
    Noise noise = new Noise(seed, "device " + spec.number());
    this.spec = spec;
    this.plateC = plateC;
    this.junctionC = plateC;
    coldOhm = spec.rDsOnOhm() * (1 + noise.normal(0.012));
    thresholdV = spec.vThV() * (1 + noise.normal(0.04));
    mountingFactor = 1 + noise.normal(0.015);
    DiodeCalibration measured =
        spec.diode().orElse(new DiodeCalibration(2.8 + noise.normal(0.03), 25, -2.3e-3));
    // No calibration is exact.
    diode =
        new DiodeCalibration(
            measured.voltageV() + noise.normal(0.3e-3),
            measured.atC(),
            measured.slopeVPerK() * (1 + noise.normal(0.0015)));
    wear = spec.path().<Wear>map(ReplayedWear::new).orElseGet(() -> new FatigueWear(noise));
    oxide = new GateOxide(noise);
    spec.heatSink()
        .ifPresent(sink -> Arrays.fill(tausS, FIRST_INTERFACE_STAGE, tausS.length, sink.tauS()));
    updateStages();
  }

  public String name() {
    return spec.name();
  }

  public int position() {
    return spec.position();
  }

  boolean isOpenOrShort() {
    return health == Health.OPEN || health == Health.SHORT;
  }

  /** Whether the channel is off, so that only the body diode can conduct. */
  boolean isOffAt(double gateV) {
    return !isOpenOrShort() && gateV <= thresholdV + oxide.shiftV();
  }

  public double junctionC() {
    return junctionC;
  }

  public double caseC() {
    return plateC + risesK[FIRST_INTERFACE_STAGE] + risesK[FIRST_INTERFACE_STAGE + 1];
  }

  /** The drift region worsens with temperature, while the channel improves slightly. */
  double resistanceOhm(double gateV) {
    return resistanceOhm(gateV, junctionC);
  }

  private double resistanceOhm(double gateV, double atC) {
    if (health == Health.OPEN) {
      return OPEN_OHM;
    }
    if (health == Health.SHORT) {
      return 0.01 * coldOhm;
    }
    double overdrive =
        (spec.gateOnV() - thresholdV) / Math.max(1e-9, gateV - thresholdV - oxide.shiftV());
    double ratio = (atC + 273.15) / 298.15;
    double channel = CHANNEL_FRACTION * (1 - 1e-3 * (atC - 25));
    double drift = (1 - CHANNEL_FRACTION) * ratio * ratio;
    double toDataSheet =
        spec.rDsOnCurve().isPresent()
            ? spec.rDsOnCurve().get().factorAt(atC) / (channel + drift)
            : 1;
    return Math.max(
        0.01 * coldOhm,
        wear.resistanceOhm(coldOhm, coldOhm * toDataSheet * (channel * overdrive + drift)));
  }

  /** The body diode's forward voltage at the sense current; infinite if nothing conducts. */
  public double diodeV(double atC) {
    return switch (health) {
      case OPEN -> Double.POSITIVE_INFINITY;
      case SHORT -> 0;
      default ->
          diode.voltageV()
              + diode.slopeVPerK() * (atC - diode.atC())
              + DIODE_CURVATURE_V_PER_K2 * (atC - 25) * (atC - 150);
    };
  }

  /** The transfer curve with the gate tied to the drain: exponential below V_th, square above. */
  public double gateVoltageFor(double drainA) {
    if (isOpenOrShort()) {
      return health == Health.OPEN ? Double.POSITIVE_INFINITY : 0;
    }

    double root = Math.log(2) * Math.sqrt(drainA / THRESHOLD_AT_A);
    return thresholdV(junctionC)
        + oxide.hysteresisV()
        + SUBTHRESHOLD_V * (root + Math.log(-Math.expm1(-root)));
  }

  /** The drain current on the transfer curve: the inverse of {@link #gateVoltageFor}. */
  double saturationA(double gateV) {
    double over = (gateV - thresholdV(junctionC) - oxide.hysteresisV()) / SUBTHRESHOLD_V;
    double root = Math.max(over, 0) + Math.log1p(Math.exp(-Math.abs(over)));
    return Math.max(Double.MIN_NORMAL, THRESHOLD_AT_A * Math.pow(root / Math.log(2), 2));
  }

  /** The exact values at a temperature after conditioning, by read-out column name. */
  public Map<String, Double> parameters(double atC) {
    return Map.of(
        "v_th_v", thresholdV(atC),
        "r_ds_cold_ohm", resistanceOhm(spec.gateOnV(), atC),
        "v_diode_v", diodeV(atC),
        "i_gss_a", gateCurrentA(),
        "rth_steady_k_per_w", Arrays.stream(stagesKPerW).sum());
  }

  Map<String, Object> hiddenProperties() {
    return Map.of(
        "device", name(), "weak_point", wear.weakPoint(), "slope_v_per_k", diode.slopeVPerK());
  }

  /** The threshold voltage at a drain current of 1 mA. */
  private double thresholdV(double atC) {
    return thresholdV + wear.thresholdShiftV() + oxide.shiftV() + THRESHOLD_V_PER_K * (atC - 25);
  }

  public double diodePowerW(double senseA) {
    return health == Health.OPEN ? 0 : senseA * diodeV(junctionC);
  }

  public double gateCurrentA() {
    return health == Health.GATE_LEAK ? 2e-3 : 1e-9;
  }

  /** The diode's voltage after the time that {@code decay} is for, with only the sense current. */
  public double diodeAfterV(double[] decay, double senseA) {
    return diodeV(cooledC(risesK, plateC, decay, diodePowerW(senseA)));
  }

  /** The diode's voltage against the seconds from the present, with only the sense current. */
  DoubleUnaryOperator coolingDiodeV(double senseA, boolean fanOn) {
    double[] fromK = risesK.clone();
    double baseC = plateC;
    double powerW = diodePowerW(senseA);
    return seconds -> diodeV(cooledC(fromK, baseC, decay(seconds, fanOn), powerW));
  }

  /** What ringing adds to the diode's voltage, this long after the diode has begun to conduct. */
  public static double ringingV(double seconds) {
    return RINGING_V * Math.exp(-seconds / RINGING_TAU_S);
  }

  private double cooledC(double[] fromK, double baseC, double[] decay, double powerW) {
    double sumC = baseC;
    for (int i = 0; i < fromK.length; i++) {
      double finalK = powerW * stagesKPerW[i];
      sumC += finalK + (fromK[i] - finalK) * decay[i];
    }
    return sumC;
  }

  double[] decay(double seconds, boolean fanOn) {
    double[] decay = new double[TAUS_S.length];
    for (int i = 0; i < decay.length; i++) {
      double tauS = fanOn && i >= FIRST_INTERFACE_STAGE ? tausS[i] / FAN_SPEED_UP : tausS[i];
      decay[i] = seconds > 40 * tauS ? 0 : Math.exp(-seconds / tauS);
    }
    return decay;
  }

  void heat(double[] decay, double powerW, double newPlateC) {
    plateC = newPlateC;
    junctionC = plateC;
    for (int i = 0; i < risesK.length; i++) {
      double finalK = powerW * stagesKPerW[i];
      risesK[i] = finalK + (risesK[i] - finalK) * decay[i];
      junctionC += risesK[i];
    }
  }

  public void applyStress(PulseDamage pulseDamage) {
    wear.applyStress(pulseDamage);
    updateStages();
  }

  public void applyStress(GateWave wave, double seconds, double atC) {
    oxide.applyStress(wave, seconds, atC);
  }

  /** Records that the gate has been at this voltage, which affects the hysteresis of V_th. */
  public void bias(double gateV) {
    oxide.bias(gateV);
  }

  /** The failure that wear or heat causes at this moment, or empty if there is none. */
  Optional<Health> dueFailure() {
    if (!isOpenOrShort() && (wear.destroyed() || junctionC > MELTS_AT_C)) {
      return Optional.of(Health.SHORT);
    }
    return health == Health.GOOD && (wear.gateBroken() || oxide.isBroken())
        ? Optional.of(Health.GATE_LEAK)
        : Optional.empty();
  }

  void fail(Health failure) {
    health = failure;
  }

  /** Simulates the sudden lift-off of a part of the die. */
  public void delaminate() {
    delamination = 2;
    updateStages();
  }

  private void updateStages() {
    double dieAttach = wear.dieAttachFactor() * delamination;
    double usualKPerW =
        spec.rthJcKPerW()
            * (FRACTIONS_OF_RTH_JC[FIRST_INTERFACE_STAGE]
                + FRACTIONS_OF_RTH_JC[FIRST_INTERFACE_STAGE + 1]);
    double paste =
        wear.interfaceFactor()
            * mountingFactor
            * (spec.caseToPlateKPerW().orElse(usualKPerW) / usualKPerW);
    for (int i = 0; i < stagesKPerW.length; i++) {
      stagesKPerW[i] =
          spec.rthJcKPerW()
              * FRACTIONS_OF_RTH_JC[i]
              * (i >= FIRST_INTERFACE_STAGE ? paste : i >= FIRST_DIE_ATTACH_STAGE ? dieAttach : 1);
    }
    if (spec.heatSink().isPresent()) {
      double stageKPerW = mountingFactor * spec.heatSink().get().rKPerW() / 2;
      Arrays.fill(stagesKPerW, FIRST_INTERFACE_STAGE, stagesKPerW.length, stageKPerW);
    }
  }
}
