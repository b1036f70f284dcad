package io.wearbench.physics;

import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/** Linear algebra on plain arrays. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    return new ArrayRealVector(a, false).dotProduct(new ArrayRealVector(b, false));
  }

  /** Solves a symmetric, positive definite system. Any other system gives NaN. */
  static double[] solve(double[][] matrix, double[] right) {
    try {
      var cholesky = new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 0, 0);
      return cholesky.getSolver().solve(new ArrayRealVector(right, false)).toArray();
    } catch (MathIllegalArgumentException e) {
      return new ArrayRealVector(right.length, Double.NaN).toArray();
    }
  }
}
