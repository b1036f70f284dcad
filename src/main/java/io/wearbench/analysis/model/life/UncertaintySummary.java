package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * A fit's uncertainty in so few numbers that a file can hold them. They are the means and the
 * covariance of Lawless's pivots, which are nearly normal even in a small sample. A location's
 * pivot is (true value − estimate) / true σ. The last pivot, if σ was fitted, is the cube root of
 * (estimated σ / true σ), because the cube root of a gamma variable is nearly normal (Wilson and
 * Hilferty, 1931).
 */
public record UncertaintySummary(List<Double> means, List<List<Double>> covariance) {
  private static final int DRAWS = 4096;

  /** A normal pivot can fall below zero, which the ratio of two σ cannot. */
  private static final double MIN_ROOT = 0.05;

  /** Summarises the locations of these rows of the design, and then σ if it was fitted. */
  public static UncertaintySummary of(Uncertainty uncertainty, List<double[]> rows, Family family) {
    LifeModel best = uncertainty.best();
    List<ToDoubleFunction<LifeModel>> pivots = new ArrayList<>();
    for (double[] row : rows) {
      double estimate = best.location(row);
      pivots.add(model -> (model.location(row) - estimate) / model.sigma());
    }
    if (family.knownSigma().isEmpty()) {
      pivots.add(model -> Math.cbrt(best.sigma() / model.sigma()));
    }
    List<Double> means = pivots.stream().map(uncertainty::mean).toList();
    BiFunction<Integer, LifeModel, Double> centred =
        (j, model) -> pivots.get(j).applyAsDouble(model) - means.get(j);
    List<List<Double>> covariance = new ArrayList<>();
    for (int j : IntStream.range(0, pivots.size()).toArray()) {
      covariance.add(
          IntStream.range(0, pivots.size())
              .mapToObj(
                  k -> uncertainty.mean(model -> centred.apply(j, model) * centred.apply(k, model)))
              .toList());
    }
    return new UncertaintySummary(means, covariance);
  }

  /** Whether the covariance is symmetric and positive definite, with a row for each mean. */
  public boolean isValid() {
    try {
      return root().getRowDimension() == means.size();
    } catch (MathIllegalArgumentException e) {
      return false;
    }
  }

  /**
   * Draws models at Sobol points, so the result is not random.
   *
   * @param fitted the index in the model's weights of each location that has a pivot
   */
  public Uncertainty around(LifeModel best, int[] fitted) {
    RealMatrix root = root();
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(means.size());
    List<LifeModel> draws = new ArrayList<>();
    for (int i = 0; i < DRAWS; i++) {
      double[] normals =
          DoubleStream.of(sobol.nextVector())
              .map(uniform -> Statistics.normalQuantile(uniform + 0.5 / DRAWS))
              .toArray();
      double[] pivots = root.operate(normals);
      Arrays.setAll(pivots, j -> pivots[j] + means.get(j));
      double sigmaRoot = pivots.length > fitted.length ? pivots[fitted.length] : 1;
      double sigma = best.sigma() / Math.pow(Math.max(MIN_ROOT, sigmaRoot), 3);
      double[] weights = best.weights().clone();
      for (int j = 0; j < fitted.length; j++) {
        weights[fitted[j]] += sigma * pivots[j];
      }
      draws.add(new LifeModel(best.distribution(), weights, sigma, 0));
    }
    return Uncertainty.ofDraws(best, draws);
  }

  private RealMatrix root() {
    double[][] rows =
        covariance.stream()
            .map(row -> row.stream().mapToDouble(value -> value).toArray())
            .toArray(double[][]::new);
    return new CholeskyDecomposition(new Array2DRowRealMatrix(rows), 1e-9, 0).getL();
  }
}
