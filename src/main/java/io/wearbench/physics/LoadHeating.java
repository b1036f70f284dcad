package io.wearbench.physics;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * Finds the junction's temperature under a load that changes from step to step. Each step's load
 * holds for the whole step, and each stage of the Foster network advances exactly.
 */
public final class LoadHeating {
  /** The heat that a device makes in one step. */
  public interface Loss {
    double watts(int step, double junctionC);
  }

  /** The junction passes {@link SelfHeating#DESTROYED_C}, or never settles. */
  public static final class RunawayException extends IllegalArgumentException {
    private final int step;

    private RunawayException(int step) {
      super("the junction overheats in step " + step);
      this.step = step;
    }

    public int step() {
      return step;
    }
  }

  private static final int MAX_ROUNDS = 1000;
  private static final double SETTLED_K = 1e-8;

  /** After so many time constants, a stage has forgotten how it started. */
  private static final double FORGOTTEN = 30;

  private final List<FosterNetwork.Stage> stages;
  private final int steps;
  private final IntToDoubleFunction timeS;
  private final IntToDoubleFunction ambientC;
  private final Loss loss;

  /**
   * {@code timeS} gives the start of each step, and for the index {@code steps} the last one's end.
   */
  public LoadHeating(
      List<FosterNetwork.Stage> stages,
      int steps,
      IntToDoubleFunction timeS,
      IntToDoubleFunction ambientC,
      Loss loss) {
    this.stages = stages;
    this.steps = steps;
    this.timeS = timeS;
    this.ambientC = ambientC;
    this.loss = loss;
  }

  /** Gives the temperature at the end of each step, for a device that starts at the ambient. */
  public void fromCold(DoubleConsumer junctionC) {
    pass(new double[stages.size()], junctionC);
  }

  /** Gives the same for the pass that repeats, once the heat of earlier passes has built up. */
  public void settled(DoubleConsumer junctionC) {
    double durationS = timeS.applyAsDouble(steps) - timeS.applyAsDouble(0);
    boolean isLong = stages.stream().allMatch(stage -> durationS > FORGOTTEN * stage.tauS());
    double[] startK = new double[stages.size()];
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] endK = startK.clone();
      pass(endK, unused -> {});
      double changeK = 0;
      // Each stage jumps to the rise that this pass's losses would give after endless passes.
      for (int i = 0; i < startK.length; i++) {
        changeK += Math.abs(endK[i] - startK[i]);
        startK[i] += (endK[i] - startK[i]) / -Math.expm1(-durationS / stages.get(i).tauS());
      }
      if (isLong || changeK < SETTLED_K) {
        pass(startK, junctionC);
        return;
      }
    }
    throw new RunawayException(0);
  }

  /** Runs one pass from each stage's rise in {@code risesK}, and leaves the final rises there. */
  private void pass(double[] risesK, DoubleConsumer junctionC) {
    double[] gainsKPerW = new double[risesK.length];
    double[] kept = new double[risesK.length];
    double lastStepS = 0;
    for (int step = 0; step < steps; step++) {
      double stepS = timeS.applyAsDouble(step + 1) - timeS.applyAsDouble(step);
      double unheatedC = ambientC.applyAsDouble(step);
      double impedanceKPerW = 0;
      for (int i = 0; i < risesK.length; i++) {
        if (stepS != lastStepS) {
          kept[i] = stages.get(i).riseAfterK(1, 0, stepS);
          gainsKPerW[i] = stages.get(i).riseAfterK(0, 1, stepS);
        }
        risesK[i] *= kept[i];
        unheatedC += risesK[i];
        impedanceKPerW += gainsKPerW[i];
      }
      lastStepS = stepS;
      double watts = watts(step, unheatedC, impedanceKPerW);
      for (int i = 0; i < risesK.length; i++) {
        risesK[i] += gainsKPerW[i] * watts;
      }
      junctionC.accept(unheatedC + impedanceKPerW * watts);
    }
  }

  /** The loss at the temperature that it causes by the step's end. So a long step is right too. */
  private double watts(int step, double unheatedC, double impedanceKPerW) {
    double endC = unheatedC;
    for (int round = 0; round < MAX_ROUNDS && endC < SelfHeating.DESTROYED_C; round++) {
      double watts = loss.watts(step, endC);
      double nextC = unheatedC + impedanceKPerW * watts;
      if (Math.abs(nextC - endC) < SETTLED_K) {
        return watts;
      }
      endC = nextC;
    }
    throw new RunawayException(step);
  }
}
