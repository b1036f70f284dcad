package io.wearbench.analysis.model.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

class ShapeMatchTest {
  /**
   * The expected ratio comes from the plain formula, with the residuals of each shape written out
   * and the covariance inverted. Each of the nine readings is a block of its own.
   */
  @Property(seed = "1", tries = 30)
  void theLikelihoodEqualsThatOfThePlainFormula(
      @ForAll long seed,
      @ForAll @IntRange(max = 139) int life,
      @ForAll @IntRange(max = 500) int baseline) {
    Random random = new Random(seed);
    double[] times = Statistics.tabulate(9, i -> baseline + (i == 8 ? 800 : 100 * i + 50));
    double level = random.nextDouble();
    double[] values =
        Statistics.tabulate(9, i -> level * (i + 1) / 9 + 0.02 * random.nextGaussian());
    ShapeMatch match = new ShapeMatch(new Series(times, values), baseline, ShapePrior.FATIGUE);
    double end = times[8] * (1 + ShapePrior.ratio(life));
    double other = times[8] * (1 + ShapePrior.ratio(70));
    assertThat(match.likelihood(end) / match.likelihood(other))
        .isCloseTo(
            plain(times, values, baseline, end) / plain(times, values, baseline, other),
            withinPercentage(1e-3));
  }

  private static double plain(double[] times, double[] values, double baseline, double end) {
    double scale = 0.2 * Math.max(Math.abs(values[8]), 0.1);
    RealMatrix covariance = MatrixUtils.createRealMatrix(9, 9);
    for (int i = 0; i < 9; i++) {
      for (int j = 0; j < 9; j++) {
        double walked = (Math.min(times[i], times[j]) - baseline) / 800;
        covariance.setEntry(i, j, scale * scale * (walked + (i == j ? 1 / 9.0 : 0)));
      }
    }
    RealMatrix inverse = MatrixUtils.inverse(covariance);
    double sum = 0;
    for (ShapePrior.Shape shape : ShapePrior.FATIGUE.shapes) {
      double unseen = shape.at(baseline / end);
      double[] residuals =
          Statistics.tabulate(
              9, i -> values[i] - (shape.at(times[i] / end) - unseen) / (1 - unseen));
      sum +=
          Math.pow(1 + Statistics.dot(residuals, inverse.operate(residuals)) / 4, -(4 + 9) / 2.0);
    }
    return sum;
  }
}
