package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Regression;
import io.wearbench.analysis.model.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.util.MathArrays;

/**
 * A fit's uncertainty in so few numbers that a file can hold them. They are the first three moments
 * of Lawless's pivots, which are nearly normal even in a small sample. A location's pivot is (true
 * value − estimate) / true σ. The last pivot, if σ was fitted, is the cube root of (estimated σ /
 * true σ), because the cube root of a gamma variable is nearly normal (Wilson and Hilferty, 1931).
 *
 * @param skewness the third moments of the pivots, after Cholesky's factor has made them
 *     uncorrelated with a variance of 1; they are in the order of {@link #triples}
 */
public record UncertaintySummary(
    List<Double> means, List<List<Double>> covariance, List<Double> skewness) {
  private static final int DRAWS = 4096;

  /** A normal pivot can fall below zero, which the ratio of two σ cannot. */
  private static final double MIN_ROOT = 0.05;

  /** Summarises the locations of these rows of the design, and then σ if it was fitted. */
  public static UncertaintySummary of(Uncertainty uncertainty, List<double[]> rows, Family family) {
    LifeModel best = uncertainty.best();
    int size = rows.size() + (family.knownSigma().isEmpty() ? 1 : 0);
    List<double[]> pivots =
        uncertainty.models().stream()
            .map(
                model ->
                    Statistics.tabulate(
                        size,
                        j ->
                            j == rows.size()
                                ? Math.cbrt(best.sigma() / model.sigma())
                                : (model.location(rows.get(j)) - best.location(rows.get(j)))
                                    / model.sigma()))
            .toList();
    double[] means = Statistics.tabulate(size, j -> moment(uncertainty, pivots, j));
    List<double[]> centred =
        pivots.stream().map(pivot -> MathArrays.ebeSubtract(pivot, means)).toList();
    List<List<Double>> covariance =
        IntStream.range(0, size)
            .mapToObj(
                j ->
                    IntStream.range(0, size)
                        .mapToObj(k -> moment(uncertainty, centred, j, k))
                        .toList())
            .toList();
    RealMatrix whitening = MatrixUtils.inverse(root(covariance));
    List<double[]> whitened = centred.stream().map(whitening::operate).toList();
    return new UncertaintySummary(
        DoubleStream.of(means).boxed().toList(),
        covariance,
        triples(size).stream().map(triple -> moment(uncertainty, whitened, triple)).toList());
  }

  /** Whether the sizes agree, and the covariance is symmetric and positive definite. */
  public boolean isValid() {
    try {
      return root(covariance).getRowDimension() == means.size()
          && skewness.size() == triples(means.size()).size();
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
    RealMatrix root = root(covariance);
    List<int[]> triples = triples(means.size());
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(means.size());
    List<LifeModel> draws = new ArrayList<>();
    for (int i = 0; i < DRAWS; i++) {
      double[] normals =
          DoubleStream.of(sobol.nextVector())
              .map(uniform -> Statistics.normalQuantile(uniform + 0.5 / DRAWS))
              .toArray();
      double[] pivots = root.operate(skewed(normals, triples));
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

  /** The Cornish-Fisher expansion: x_i = n_i + Σ κ_ijk (n_j n_k − δ_jk) / 6, over all j and k. */
  private double[] skewed(double[] normals, List<int[]> triples) {
    double[] values = normals.clone();
    for (int index = 0; index < triples.size(); index++) {
      int[] triple = triples.get(index);
      for (int place = 0; place < 3; place++) {
        int j = triple[(place + 1) % 3];
        int k = triple[(place + 2) % 3];
        if (place == 0 || triple[place] != triple[place - 1]) {
          values[triple[place]] +=
              skewness.get(index)
                  * (j == k ? normals[j] * normals[j] - 1 : 2 * normals[j] * normals[k])
                  / 6;
        }
      }
    }
    return values;
  }

  /** Every three indices i ≤ j ≤ k, with the last one changing fastest. */
  private static List<int[]> triples(int size) {
    List<int[]> triples = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        for (int k = j; k < size; k++) {
          triples.add(new int[] {i, j, k});
        }
      }
    }
    return triples;
  }

  /** The mean product of some entries. There is one vector for each model of the uncertainty. */
  private static double moment(Uncertainty uncertainty, List<double[]> vectors, int... entries) {
    double[] products = Statistics.ones(vectors.size());
    for (int entry : entries) {
      Statistics.multiply(products, Regression.column(vectors, entry));
    }
    return uncertainty.mean(products);
  }

  private static RealMatrix root(List<List<Double>> covariance) {
    double[][] rows =
        covariance.stream()
            .map(row -> row.stream().mapToDouble(value -> value).toArray())
            .toArray(double[][]::new);
    return new CholeskyDecomposition(new Array2DRowRealMatrix(rows), 1e-9, 0).getL();
  }
}
