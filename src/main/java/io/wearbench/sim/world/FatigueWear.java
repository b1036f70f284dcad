package io.wearbench.sim.world;

import java.util.Arrays;

/**
 * Wear from power cycling. Each pulse uses a fraction of life that depends on its swing, peak and
 * length. The damage shows as slow drift, a knee, bond-wire steps and finally a short. In each
 * device the bond wires, the die attach or the gate fail first.
 */
final class FatigueWear implements Wear {
  // This is the order of life that TO-247 SiC MOSFETs show at PulseDamage's reference conditions.
  private static final double LIFE_CYCLES = 12_000;

  private static final double WEAK_WIRES_FRACTION = 0.6;
  private static final double WEAK_GATES_FRACTION = 0.1;
  private static final int BOND_WIRES = 4;
  private static final double SHORT_AT_DAMAGE = 2.5;
  private static final double SETTLING_CYCLES = 250;

  private final double lifeCycles;
  private final double dieAttachWeakness;
  private final double[] wireLiftsAt = new double[BOND_WIRES];
  private final String weakPoint;
  private final double wireWeakness;
  private final double gateBreaksAt;
  private long pulses;
  private double damage;
  private double gateStressS;
  private double resistanceRise;
  private double knee;

  FatigueWear(Noise noise) {
    lifeCycles = LIFE_CYCLES * Math.exp(noise.normal(0.15));
    double attach = noise.between(0.04, 0.16);
    Arrays.setAll(wireLiftsAt, wire -> noise.between(0.65, 1.6));
    double draw = noise.between(0, 1);
    boolean weakGate = draw > 1 - WEAK_GATES_FRACTION;
    boolean weakAttach = draw > WEAK_WIRES_FRACTION && !weakGate;
    weakPoint = weakGate ? "gate" : weakAttach ? "die-attach" : "bond-wire";
    dieAttachWeakness = weakAttach ? 0.5 + 2 * attach : attach;
    wireWeakness = weakAttach ? 0.4 : 1;
    gateBreaksAt = weakGate ? noise.between(0.5, 0.65) : Double.POSITIVE_INFINITY;
  }

  @Override
  public void applyStress(PulseDamage pulseDamage) {
    pulses += pulseDamage.pulses();
    damage += pulseDamage.equivalentCycles() / lifeCycles;
    gateStressS += pulseDamage.gateStressS();
    // The knee is a softplus function: near 0 until three quarters of life, and 1 at its end.
    knee = 0.32 * Math.log1p(Math.exp(Math.min(damage - 0.75, 10) / 0.08));
    resistanceRise = wireWeakness * wireWeakness * (0.02 * Math.sqrt(damage) + 0.03 * knee);
    for (double liftsAt : wireLiftsAt) {
      resistanceRise += wireWeakness * damage >= liftsAt ? 0.012 : 0;
    }
  }

  @Override
  public double resistanceOhm(double coldOhm, double presentOhm) {
    return presentOhm + coldOhm * resistanceRise;
  }

  @Override
  public double dieAttachFactor() {
    return 1 + 0.02 * damage + dieAttachWeakness * knee;
  }

  /** Thermal paste spreads during the first cycles. */
  @Override
  public double interfaceFactor() {
    return 1 + 0.02 * Math.exp(-pulses / SETTLING_CYCLES);
  }

  @Override
  public double thresholdShiftV() {
    return 0.12 * Math.pow(gateStressS / 1e5, 0.25);
  }

  @Override
  public boolean destroyed() {
    return damage >= SHORT_AT_DAMAGE;
  }

  @Override
  public boolean gateBroken() {
    return damage >= gateBreaksAt;
  }

  @Override
  public String weakPoint() {
    return weakPoint;
  }
}
