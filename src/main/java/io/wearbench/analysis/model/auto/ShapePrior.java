package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Statistics;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.random.HaltonSequenceGenerator;

/**
 * The shapes that wear may take when nothing is known about the part, and the lives that a device
 * may have. All shapes are equally likely.
 */
final class ShapePrior {
  static final int LIVES = 140;

  // The remaining life runs from a thousandth of the age to 300 ages, evenly in its logarithm.
  private static final double FIRST_LOG_RATIO = Math.log(0.001);
  private static final double LOG_STEP = (Math.log(300) - FIRST_LOG_RATIO) / (LIVES - 1);

  private static final int SHAPES = 256;

  /** This share of the fatigue shapes is flat until its knee. */
  private static final double FLAT_SHARE = 0.2;

  /** This share of the fatigue shapes runs to the limit in a nearly straight line. */
  private static final double STRAIGHT_SHARE = 0.1;

  /** In every other fatigue shape, the early rise covers at most this much of the way. */
  private static final double MAX_EARLY_RISE = 0.8;

  /** Fatigue rises slowly at first, and usually ends in a knee. */
  static final ShapePrior FATIGUE = fatigue();

  /** A drift follows a single power of time. */
  static final ShapePrior DRIFT = drift();

  /**
   * The level a·u^p + (1 − a)·u^q at the fraction u of life.
   *
   * @param early the share a of the wear that comes from the early, slow rise
   */
  record Shape(double early, double earlyExponent, double kneeExponent) {
    double earlyPart(double fraction) {
      return early * Math.pow(fraction, earlyExponent);
    }

    double kneePart(double fraction) {
      return (1 - early) * Math.pow(fraction, kneeExponent);
    }

    double at(double fraction) {
      return earlyPart(fraction) + kneePart(fraction);
    }
  }

  final List<Shape> shapes;

  // The two parts of each shape's present level, for each life. They are the same for every path.
  final double[][] earlyNow;
  final double[][] kneeNow;

  private ShapePrior(List<Shape> shapes) {
    this.shapes = shapes;
    earlyNow = new double[shapes.size()][];
    kneeNow = new double[shapes.size()][];
    for (int k = 0; k < shapes.size(); k++) {
      Shape shape = shapes.get(k);
      earlyNow[k] = Statistics.tabulate(LIVES, i -> shape.earlyPart(1 / (1 + ratio(i))));
      kneeNow[k] = Statistics.tabulate(LIVES, i -> shape.kneePart(1 / (1 + ratio(i))));
    }
  }

  /** The remaining life divided by the age, at a position on the grid of lives. */
  static double ratio(double position) {
    return Math.exp(FIRST_LOG_RATIO + position * LOG_STEP);
  }

  static double position(double ratio) {
    return (Math.log(ratio) - FIRST_LOG_RATIO) / LOG_STEP;
  }

  private static ShapePrior fatigue() {
    HaltonSequenceGenerator points = new HaltonSequenceGenerator(3);
    List<Shape> shapes = new ArrayList<>();
    while (shapes.size() < SHAPES) {
      double[] point = points.nextVector();
      double early = (point[0] - FLAT_SHARE) / (1 - FLAT_SHARE - STRAIGHT_SHARE);
      // The early exponent is even from 0.3 to 1.2, and the knee's in its logarithm from 2 to 30.
      shapes.add(
          early >= 1
              ? new Shape(1, 0.8 + 0.4 * point[1], 1)
              : new Shape(
                  MAX_EARLY_RISE * Math.max(0, early),
                  0.3 + 0.9 * point[1],
                  2 * Math.pow(15, point[2])));
    }
    return new ShapePrior(shapes);
  }

  private static ShapePrior drift() {
    List<Shape> shapes = new ArrayList<>();
    for (double exponent : Statistics.evenlySpaced(0.1, 1.2, 23)) {
      shapes.add(new Shape(1, exponent, 1));
    }
    return new ShapePrior(shapes);
  }
}
