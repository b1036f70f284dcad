package io.wearbench.physics;

import io.wearbench.physics.ThermalImpedance.Point;
import java.util.Arrays;
import java.util.List;

/**
 * Z_th as a fraction of R_th, averaged in equal steps of ln t. That bounds the cost of a fit, and
 * keeps the late decades of an evenly sampled record from outweighing the early ones.
 */
final class StepResponse {
  private static final int MAX_BINS = 200;

  /** Stages this many times faster than the first reading cannot be told from faster ones. */
  private static final double FASTEST = 5;

  final double[] timesS;
  final double[] fractions;

  StepResponse(List<Point> inOrder, double rthKPerW) {
    double firstS = inOrder.get(0).timeS();
    double width = Math.log(inOrder.get(inOrder.size() - 1).timeS() / firstS) / (MAX_BINS - 1);
    double[] sumS = new double[MAX_BINS];
    double[] sumKPerW = new double[MAX_BINS];
    int[] counts = new int[MAX_BINS];
    for (Point point : inOrder) {
      int bin = (int) Math.round(Math.log(point.timeS() / firstS) / width);
      sumS[bin] += point.timeS();
      sumKPerW[bin] += point.kPerW();
      counts[bin]++;
    }
    int filled = 0;
    for (int bin = 0; bin < MAX_BINS; bin++) {
      if (counts[bin] > 0) {
        sumS[filled] = sumS[bin] / counts[bin];
        sumKPerW[filled++] = sumKPerW[bin] / counts[bin] / rthKPerW;
      }
    }
    timesS = Arrays.copyOf(sumS, filled);
    fractions = Arrays.copyOf(sumKPerW, filled);
  }

  int size() {
    return timesS.length;
  }

  double shortestTauS() {
    return timesS[0] / FASTEST;
  }

  double longestTauS() {
    return timesS[size() - 1];
  }

  /** The fraction of R_th at a time, interpolated in ln t. */
  double fractionAt(double timeS) {
    int after = 1;
    while (after < size() - 1 && timesS[after] < timeS) {
      after++;
    }
    double weight =
        Math.log(timeS / timesS[after - 1]) / Math.log(timesS[after] / timesS[after - 1]);
    return fractions[after - 1] + weight * (fractions[after] - fractions[after - 1]);
  }
}
