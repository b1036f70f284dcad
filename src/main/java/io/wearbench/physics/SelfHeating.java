package io.wearbench.physics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A MOSFET on a plate, heated by pulses of current. Its resistance rises with its temperature, so
 * the power grows during each pulse.
 *
 * @param coldOhm R_DS(on) at 25 °C
 */
public record SelfHeating(
    double coldOhm,
    ResistanceCurve curve,
    List<FosterNetwork.Stage> junctionToCase,
    List<FosterNetwork.Stage> caseToPlate) {
  /** No device survives this temperature, so the calculation goes no higher. */
  public static final double DESTROYED_C = 600;

  private static final int STEPS_PER_PULSE = 400;
  private static final int MAX_ROUNDS = 200;
  private static final double SETTLED_K = 1e-3;

  /**
   * One pulse and the cooling after it.
   *
   * @param maxV the most that the supply can put across the device
   * @param restW the power while the device cools, which a sense current causes
   * @param hotCaseC the heating ends early when the case reaches this temperature
   */
  public record Pulse(
      double currentA,
      double maxV,
      double onS,
      double offS,
      double restW,
      double plateC,
      double hotCaseC) {}

  /** The junction's temperatures in one cycle, and the values at the end of its heating. */
  public record Cycle(double minC, double maxC, double caseSwingK, double voltageV, double powerW) {
    public double swingK() {
      return maxC - minC;
    }
  }

  /** The first cycle of a device that has the plate's temperature. */
  public Cycle first(Pulse pulse) {
    return cycle(pulse, new double[stages().size()]);
  }

  /** The cycle that repeats once the heat of the earlier cycles has built up. */
  public Cycle settled(Pulse pulse) {
    List<FosterNetwork.Stage> stages = stages();
    double[] startK = new double[stages.size()];
    Cycle last = first(pulse);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] endK = startK.clone();
      Cycle next = cycle(pulse, endK);
      if (round > 0 && Math.abs(next.maxC - last.maxC) < SETTLED_K) {
        return next;
      }
      last = next;
      // Each stage jumps to the rise that this cycle's power would give after endless cycles.
      // A slow heat sink thus needs no more rounds than a fast one.
      for (int i = 0; i < startK.length; i++) {
        double lost = -Math.expm1(-(pulse.onS + pulse.offS) / stages.get(i).tauS());
        startK[i] += (endK[i] - startK[i]) / lost;
      }
    }
    return last;
  }

  /** Runs one cycle from each stage's rise in {@code risesK}, and leaves the final rises there. */
  private Cycle cycle(Pulse pulse, double[] risesK) {
    List<FosterNetwork.Stage> stages = stages();
    double minC = junctionC(pulse, risesK);
    double coldCaseK = caseRiseK(risesK);
    double ohm = Double.NaN;
    double voltageV = Double.NaN;
    for (int step = 0; step < STEPS_PER_PULSE; step++) {
      ohm = coldOhm * curve.factorAt(junctionC(pulse, risesK));
      voltageV = Math.min(pulse.currentA * ohm, pulse.maxV);
      heat(stages, risesK, voltageV * voltageV / ohm, pulse.onS / STEPS_PER_PULSE);
      if (pulse.plateC + caseRiseK(risesK) >= pulse.hotCaseC) {
        break;
      }
    }
    Cycle cycle =
        new Cycle(
            minC,
            junctionC(pulse, risesK),
            caseRiseK(risesK) - coldCaseK,
            voltageV,
            voltageV * voltageV / ohm);
    heat(stages, risesK, pulse.restW, pulse.offS);
    return cycle;
  }

  private static void heat(
      List<FosterNetwork.Stage> stages, double[] risesK, double powerW, double seconds) {
    for (int i = 0; i < risesK.length; i++) {
      risesK[i] = stages.get(i).riseAfterK(risesK[i], powerW, seconds);
    }
  }

  private static double junctionC(Pulse pulse, double[] risesK) {
    return Math.min(DESTROYED_C, pulse.plateC + Arrays.stream(risesK).sum());
  }

  private double caseRiseK(double[] risesK) {
    return Arrays.stream(risesK, junctionToCase.size(), risesK.length).sum();
  }

  private List<FosterNetwork.Stage> stages() {
    return Stream.concat(junctionToCase.stream(), caseToPlate.stream()).toList();
  }
}
