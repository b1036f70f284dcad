package io.wearbench.analysis.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Ordinary least squares with an intercept.
 *
 * @param coefficients the intercept, and then a slope for each covariate
 * @param rSquared NaN if all values are equal
 */
public record Regression(List<Double> coefficients, double rSquared) {
  /** A column is collinear if the other columns leave less than this fraction unexplained. */
  private static final double COLLINEAR = 1e-8;

  /** Fits the values. Collinear columns share their effect. */
  public static Regression of(List<double[]> covariateRows, double[] values) {
    int width = covariateRows.get(0).length;
    double mean = StatUtils.mean(values);
    double[] centred = DoubleStream.of(values).map(value -> value - mean).toArray();
    Array2DRowRealMatrix matrix = new Array2DRowRealMatrix(values.length, Math.max(1, width));
    double[] means = new double[width];
    double[] scales = new double[width];
    for (int j = 0; j < width; j++) {
      double[] column = column(covariateRows, j);
      double columnMean = StatUtils.mean(column);
      double scale = varies(column) ? 1 / (StatUtils.max(column) - StatUtils.min(column)) : 0;
      matrix.setColumn(j, DoubleStream.of(column).map(x -> (x - columnMean) * scale).toArray());
      means[j] = columnMean;
      scales[j] = scale;
    }
    double[] slopes =
        new SingularValueDecomposition(matrix.transpose().multiply(matrix))
            .getSolver()
            .solve(new ArrayRealVector(matrix.preMultiply(centred)))
            .toArray();
    double residualSquares =
        StatUtils.sumSq(MathArrays.ebeSubtract(centred, matrix.operate(slopes)));
    List<Double> coefficients = new ArrayList<>(List.of(mean));
    for (int j = 0; j < width; j++) {
      coefficients.add(slopes[j] * scales[j]);
      coefficients.set(0, coefficients.get(0) - slopes[j] * scales[j] * means[j]);
    }
    return new Regression(
        coefficients, varies(values) ? 1 - residualSquares / StatUtils.sumSq(centred) : Double.NaN);
  }

  /** The fraction of one column's variance that the others explain; 1 for a constant column. */
  public static double collinearity(List<double[]> covariateRows, int index) {
    double[] own = column(covariateRows, index);
    List<double[]> others = new ArrayList<>();
    for (double[] covariates : covariateRows) {
      others.add(
          Statistics.tabulate(covariates.length - 1, j -> covariates[j < index ? j : j + 1]));
    }
    double fraction = varies(own) ? of(others, own).rSquared : 1;
    return fraction > 1 - COLLINEAR ? 1 : fraction;
  }

  public static double[] column(List<double[]> covariateRows, int index) {
    return covariateRows.stream().mapToDouble(covariates -> covariates[index]).toArray();
  }

  /** Whether the values differ by more than rounding error. */
  public static boolean varies(double[] values) {
    double low = StatUtils.min(values);
    double high = StatUtils.max(values);
    return high - low > 1e-10 * Math.max(Math.abs(low), Math.abs(high));
  }
}
