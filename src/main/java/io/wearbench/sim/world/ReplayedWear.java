package io.wearbench.sim.world;

import java.util.Collections;
import java.util.List;

/**
 * Replays a measured rise in R_DS(on) against finished cycles. The measurement already includes the
 * effect of temperature on the real device, so this model adds none.
 */
final class ReplayedWear implements Wear {
  private final List<Double> cycles;
  private final List<Double> risesOhm;
  private long pulses;
  private double riseOhm;

  ReplayedWear(DeviceSpec.MeasuredRise path) {
    cycles = path.cycles();
    risesOhm = path.risesOhm();
    riseOhm = riseAt(0);
  }

  @Override
  public void applyStress(PulseDamage pulseDamage) {
    pulses += pulseDamage.pulses();
    riseOhm = riseAt((double) pulses);
  }

  @Override
  public double resistanceOhm(double coldOhm, double presentOhm) {
    return coldOhm + riseOhm;
  }

  /** Interpolates linearly, from no rise at cycle 0. After the last row the rise is constant. */
  private double riseAt(double cycle) {
    int found = Collections.binarySearch(cycles, cycle);
    if (found >= 0) {
      return risesOhm.get(found);
    }
    int after = -found - 1;
    if (after == cycles.size()) {
      return risesOhm.get(after - 1);
    }
    double fromCycle = after == 0 ? 0 : cycles.get(after - 1);
    double fromOhm = after == 0 ? 0 : risesOhm.get(after - 1);
    return fromOhm
        + (risesOhm.get(after) - fromOhm) * (cycle - fromCycle) / (cycles.get(after) - fromCycle);
  }
}
