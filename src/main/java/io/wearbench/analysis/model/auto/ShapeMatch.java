package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Prediction;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * How well one path matches each shape of a {@link ShapePrior}, for each life. The path may wander
 * from a shape as a random walk, with some scatter on top.
 */
final class ShapeMatch {
  private static final int BLOCKS = 8;

  /** This newest fraction of the path is a point of its own, so that a knee shows at once. */
  private static final double NEWEST = 1 / 32.0;

  /** Since its baseline, a path wanders by this fraction of its level. */
  private static final double WANDER = 0.2;

  /** A lower level wanders as much as this level. */
  private static final double MIN_LEVEL = 0.1;

  /** The variance of the scatter, as a fraction of that of the random walk. */
  private static final double SCATTER = 1 / 9.0;

  /** Student's degrees of freedom for the residuals. They are few, since paths have steps. */
  private static final int DOF = 4;

  private final ShapePrior prior;
  private final Series path;
  private final Series points;
  private final double baselineTime;
  private final double age;
  private final double wander;
  private final RealMatrix whitening;

  /** The likelihood of each life under each shape. */
  private final double[][] byShape;

  /** The likelihood of each life under all shapes together. */
  private final double[] likelihoods = new double[ShapePrior.LIVES];

  /** The path runs from 0 at {@code baselineTime} to 1 at its limit, and ends after that time. */
  ShapeMatch(Series path, double baselineTime, ShapePrior prior) {
    this.prior = prior;
    this.path = path;
    this.baselineTime = baselineTime;
    age = path.lastTime();
    points = blockMeans();
    wander = WANDER * Math.max(Math.abs(points.lastValue()), MIN_LEVEL);
    RealMatrix covariance = MatrixUtils.createRealMatrix(points.size(), points.size());
    for (int i = 0; i < points.size(); i++) {
      for (int j = 0; j < points.size(); j++) {
        double walked =
            (points.time(Math.min(i, j)) - baselineTime) / (points.lastTime() - baselineTime);
        covariance.setEntry(i, j, walked + (i == j ? SCATTER : 0));
      }
    }
    whitening =
        MatrixUtils.inverse(new CholeskyDecomposition(covariance).getL())
            .scalarMultiply(1 / wander);
    byShape = new double[prior.shapes.size()][];
    for (int shape = 0; shape < byShape.length; shape++) {
      byShape[shape] = likelihoods(shape);
      for (int i = 0; i < likelihoods.length; i++) {
        likelihoods[i] += byShape[shape][i];
      }
    }
  }

  /** The likelihood of a life that ends at this time, without a constant factor. */
  double likelihood(double end) {
    double position = position(end);
    int before = Math.min((int) position, likelihoods.length - 2);
    double beyond = position - before;
    return (1 - beyond) * likelihoods[before] + beyond * likelihoods[before + 1];
  }

  /** The position of an end on this path's grid of lives. */
  private double position(double end) {
    double position = ShapePrior.position((end - age) / age);
    return Math.max(0, Math.min(ShapePrior.LIVES - 1, position));
  }

  /**
   * The range of a later reading, for a life that ends between {@code latest} and {@code soonest}.
   */
  Prediction.Range levelAt(double time, double latest, double median, double soonest) {
    double[] rises = {rise(time, latest), rise(time, median), rise(time, soonest)};
    double walked = Math.max(0, time - age) / (age - baselineTime);
    double scatter = Math.hypot(wander * Math.sqrt(walked + SCATTER), path.noise());
    return Prediction.Range.around(path.lastValue(), rises, Statistics.Z_975 * scatter);
  }

  /** The mean rise from the last reading to {@code time}, if life ends at {@code end}. */
  private double rise(double time, double end) {
    int life = (int) Math.round(position(end));
    double sum = 0;
    for (int k = 0; k < byShape.length; k++) {
      ShapePrior.Shape shape = prior.shapes.get(k);
      double rise = shape.at(Math.min(1, time / end)) - shape.at(age / end);
      sum += byShape[k][life] * rise / (1 - shape.at(baselineTime / end));
    }
    return sum / likelihoods[life];
  }

  /**
   * The likelihood of each life under one shape. A shape is a sum of two powers, so the sum of
   * squares is a quadratic form in their present sizes, and only those depend on the life.
   */
  private double[] likelihoods(int shapeIndex) {
    ShapePrior.Shape shape = prior.shapes.get(shapeIndex);
    double[] seen = whitening.operate(points.values());
    double[] early = whitenedPower(shape.earlyExponent());
    double[] knee = whitenedPower(shape.kneeExponent());
    double seenSeen = Statistics.dot(seen, seen);
    double seenEarly = Statistics.dot(seen, early);
    double seenKnee = Statistics.dot(seen, knee);
    double earlyEarly = Statistics.dot(early, early);
    double earlyKnee = Statistics.dot(early, knee);
    double kneeKnee = Statistics.dot(knee, knee);
    double earlyAtBaseline = Math.pow(baselineTime / age, shape.earlyExponent());
    double kneeAtBaseline = Math.pow(baselineTime / age, shape.kneeExponent());
    double[] earlyNow = prior.earlyNow[shapeIndex];
    double[] kneeNow = prior.kneeNow[shapeIndex];
    double[] squares = new double[ShapePrior.LIVES];
    for (int i = 0; i < squares.length; i++) {
      // The wear before a late baseline is not seen, and the rest is stretched to reach the limit.
      double stretch = 1 / (1 - earlyNow[i] * earlyAtBaseline - kneeNow[i] * kneeAtBaseline);
      double a = stretch * earlyNow[i];
      double b = stretch * kneeNow[i];
      squares[i] =
          seenSeen
              + a * (a * earlyEarly + 2 * b * earlyKnee - 2 * seenEarly)
              + b * (b * kneeKnee - 2 * seenKnee);
    }
    return student(squares);
  }

  /**
   * Returns (1 + squares / ν)^(−(ν + n) / 2) for each value. Math.pow would take most of a
   * forecast's time, so the power is formed by squaring, in loops that the compiler vectorises.
   */
  private double[] student(double[] squares) {
    double[] factors = new double[squares.length];
    for (int i = 0; i < factors.length; i++) {
      factors[i] = 1 / Math.sqrt(1 + squares[i] / DOF);
    }
    double[] powers = Statistics.ones(factors.length);
    for (int exponent = DOF + points.size(); exponent > 0; exponent /= 2) {
      if (exponent % 2 == 1) {
        Statistics.multiply(powers, factors);
      }
      Statistics.multiply(factors, factors);
    }
    return powers;
  }

  private double[] whitenedPower(double exponent) {
    double atBaseline = Math.pow(baselineTime / age, exponent);
    return whitening.operate(
        Statistics.tabulate(
            points.size(), i -> Math.pow(points.time(i) / age, exponent) - atBaseline));
  }

  /** Averages the path in equal blocks of time. */
  private Series blockMeans() {
    double[] times = new double[BLOCKS + 1];
    double[] values = new double[BLOCKS + 1];
    double[] counts = new double[BLOCKS + 1];
    for (int i = path.pointsUpTo(baselineTime); i < path.size(); i++) {
      double fraction = (path.time(i) - baselineTime) / (age - baselineTime);
      int block = fraction > 1 - NEWEST ? BLOCKS : (int) (fraction * BLOCKS);
      counts[block] += path.count(i);
      times[block] += (path.time(i) - times[block]) * path.count(i) / counts[block];
      values[block] += (path.value(i) - values[block]) * path.count(i) / counts[block];
    }
    int[] filled = IntStream.rangeClosed(0, BLOCKS).filter(i -> counts[i] > 0).toArray();
    return new Series(
        Arrays.stream(filled).mapToDouble(i -> times[i]).toArray(),
        Arrays.stream(filled).mapToDouble(i -> values[i]).toArray());
  }
}
