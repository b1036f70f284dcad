package io.wearbench.physics;

import java.util.stream.IntStream;

/** The active-set method of Lawson and Hanson, on the normal equations. */
final class NonNegativeLeastSquares {
  private static final double MIN_GRADIENT = 1e-10;

  private NonNegativeLeastSquares() {}

  /** The x ≥ 0 that minimises |Ax − b|, given AᵀA, which must be positive definite, and Aᵀb. */
  static double[] solve(double[][] gram, double[] moments) {
    int n = moments.length;
    double[] x = new double[n];
    boolean[] free = new boolean[n];
    for (int round = 0; round < 3 * n; round++) {
      int steepest = -1;
      double maxGradient = MIN_GRADIENT;
      for (int j = 0; j < n; j++) {
        double gradient = free[j] ? 0 : moments[j] - Vectors.dot(gram[j], x);
        if (gradient > maxGradient) {
          maxGradient = gradient;
          steepest = j;
        }
      }
      if (steepest < 0) {
        break;
      }
      free[steepest] = true;
      boolean arrived = false;
      while (!arrived) {
        arrived = advance(x, solveFree(gram, moments, free), free);
      }
    }
    return x;
  }

  /** Moves x towards the target. If an element reaches zero first, fixes it and returns false. */
  private static boolean advance(double[] x, double[] target, boolean[] free) {
    double fraction = 1;
    int blocking = -1;
    for (int j = 0; j < x.length; j++) {
      if (target[j] < 0 && x[j] / (x[j] - target[j]) < fraction) {
        fraction = x[j] / (x[j] - target[j]);
        blocking = j;
      }
    }
    for (int j = 0; j < x.length; j++) {
      x[j] = j == blocking ? 0 : Math.max(0, x[j] + fraction * (target[j] - x[j]));
    }
    if (blocking >= 0) {
      free[blocking] = false;
    }
    return blocking < 0;
  }

  private static double[] solveFree(double[][] gram, double[] moments, boolean[] free) {
    int[] indices = IntStream.range(0, free.length).filter(j -> free[j]).toArray();
    int count = indices.length;
    double[][] matrix = new double[count][count];
    double[] right = new double[count];
    for (int i = 0; i < count; i++) {
      right[i] = moments[indices[i]];
      for (int k = 0; k < count; k++) {
        matrix[i][k] = gram[indices[i]][indices[k]];
      }
    }
    double[] part = Vectors.solve(matrix, right);
    double[] whole = new double[free.length];
    for (int i = 0; i < count; i++) {
      whole[indices[i]] = part[i];
    }
    return whole;
  }
}
