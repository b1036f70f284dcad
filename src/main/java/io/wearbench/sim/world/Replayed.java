package io.wearbench.sim.world;

import java.util.Arrays;

/**
 * A measured rise in R_DS(on), in ohms, against finished cycles. The measurement already holds what
 * temperature did to the real device, so temperature adds nothing here.
 */
final class Replayed implements Wear {
  private final double[] cycles;
  private final double[] risesOhm;
  private long pulses;
  private double riseOhm;

  Replayed(double[] cycles, double[] risesOhm) {
    this.cycles = cycles;
    this.risesOhm = risesOhm;
    this.riseOhm = riseAt(0);
  }

  @Override
  public void endure(Toll toll) {
    pulses += toll.pulses();
    riseOhm = riseAt((double) pulses);
  }

  @Override
  public double resistanceOhm(double coldOhm, double presentOhm) {
    return coldOhm + riseOhm;
  }

  /** Straight between rows; from no rise at cycle 0 to the first row, and level after the last. */
  private double riseAt(double cycle) {
    int found = Arrays.binarySearch(cycles, cycle);
    if (found >= 0) {
      return risesOhm[found];
    }
    int after = -found - 1;
    if (after == cycles.length) {
      return risesOhm[after - 1];
    }
    double fromCycle = after == 0 ? 0 : cycles[after - 1];
    double fromOhm = after == 0 ? 0 : risesOhm[after - 1];
    return fromOhm
        + (risesOhm[after] - fromOhm) * (cycle - fromCycle) / (cycles[after] - fromCycle);
  }
}
