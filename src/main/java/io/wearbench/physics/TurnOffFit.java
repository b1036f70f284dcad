package io.wearbench.physics;

import java.util.Optional;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The diode voltage at the instant of turn-off. Switching hides about the first 100 µs, during
 * which the die already cools. Its surface cools like a half-space, in proportion to √t, so a
 * straight line in √t leads back to the start.
 *
 * @param scatterV the standard deviation of the samples about that line
 */
public record TurnOffFit(double voltageV, double scatterV) {
  private static final int MIN_SAMPLES = 3;

  /** Empty with fewer than three samples, or if all were taken at one time. */
  public static Optional<TurnOffFit> of(double[] delaysS, double[] voltagesV) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < delaysS.length; i++) {
      line.addData(Math.sqrt(delaysS[i]), voltagesV[i]);
    }
    if (delaysS.length < MIN_SAMPLES || !Double.isFinite(line.getIntercept())) {
      return Optional.empty();
    }
    return Optional.of(new TurnOffFit(line.getIntercept(), Math.sqrt(line.getMeanSquareError())));
  }
}
