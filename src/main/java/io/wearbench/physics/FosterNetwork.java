package io.wearbench.physics;

import java.util.Arrays;
import java.util.List;

/** A thermal impedance Z_th(t) = Σ R (1 − exp(−t/τ)), with its present temperature rises. */
public final class FosterNetwork {
  /** One term of the sum. */
  public record Stage(double rKPerW, double tauS) {
    /** The stage's temperature rise after a time at a constant power. */
    double riseAfterK(double riseK, double powerW, double durationS) {
      return riseK - (powerW * rKPerW - riseK) * Math.expm1(-durationS / tauS);
    }
  }

  private final List<Stage> stages;
  private final double[] risesK;

  public FosterNetwork(List<Stage> stages) {
    this.stages = List.copyOf(stages);
    this.risesK = new double[stages.size()];
  }

  /** Z_th at a time after a step of power. */
  public static double impedanceKPerW(List<Stage> stages, double timeS) {
    double sum = 0;
    for (Stage stage : stages) {
      sum -= stage.rKPerW() * Math.expm1(-timeS / stage.tauS());
    }
    return sum;
  }

  /** Applies a constant power for a time; exact for any length of step. */
  public void heat(double powerW, double durationS) {
    for (int i = 0; i < risesK.length; i++) {
      risesK[i] = stages.get(i).riseAfterK(risesK[i], powerW, durationS);
    }
  }

  /** The temperature of the heated end above the other end. */
  public double riseK() {
    return Arrays.stream(risesK).sum();
  }
}
