package io.wearbench.physics;

import io.wearbench.physics.GateSweep.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Finds the threshold voltage V_th by the constant-current method. */
public final class Threshold {
  /** A lone reading this many times below its neighbours is a glitch, as at a change of range. */
  private static final double DROPOUT = 100;

  /** If noise keeps crossing the test current, the on current must exceed it by this factor. */
  private static final double MIN_SIGNAL_TO_NOISE = 3;

  private Threshold() {}

  /**
   * The gate voltage at which the drain current's magnitude reaches that of {@code currentA}, in
   * the first pass that crosses it. Empty if no pass does. The result is never extrapolated.
   */
  public static OptionalDouble at(double[] gateV, double[] drainA, double currentA) {
    return GateSweep.split(gateV, drainA).stream()
        .flatMapToDouble(sweep -> at(sweep, currentA).stream())
        .findFirst();
  }

  /** Searches from the on end, so that nothing in the off state is taken for the crossing. */
  public static OptionalDouble at(GateSweep sweep, double currentA) {
    double levelA = Math.abs(currentA);
    List<Point> points = fromOnEnd(sweep);
    if (!(levelA > 0) || points.get(0).magnitudeA() < levelA) {
      return OptionalDouble.empty();
    }
    for (int i = 1; i < points.size(); i++) {
      if (points.get(i).magnitudeA() <= levelA && !isDropout(points, i, levelA)) {
        return isNoise(points, i, levelA)
            ? OptionalDouble.empty()
            : OptionalDouble.of(interpolate(points.get(i), points.get(i - 1), levelA));
      }
    }
    return OptionalDouble.empty();
  }

  /**
   * Sorts the points from the on end, which carries more current. If the last point and the last
   * three disagree, the current's sign decides. It comes last because some exports drop the sign.
   */
  private static List<Point> fromOnEnd(GateSweep sweep) {
    List<Point> rising = sweep.rising();
    List<Point> falling = new ArrayList<>(rising);
    Collections.reverse(falling);
    boolean byEnd = falling.get(0).magnitudeA() > rising.get(0).magnitudeA();
    int byMedian = Double.compare(leadingMedianA(falling), leadingMedianA(rising));
    boolean nChannel =
        (byMedian == 0 || byEnd == (byMedian > 0)) ? byEnd : falling.get(0).drainA() > 0;
    return nChannel ? falling : rising;
  }

  private static double leadingMedianA(List<Point> points) {
    double[] first = points.stream().limit(3).mapToDouble(Point::magnitudeA).sorted().toArray();
    return first[first.length / 2];
  }

  private static boolean isDropout(List<Point> points, int i, double levelA) {
    double floorA = Math.max(levelA, DROPOUT * points.get(i).magnitudeA());
    return i + 2 < points.size()
        && IntStream.of(i - 1, i + 1, i + 2).allMatch(k -> points.get(k).magnitudeA() > floorA);
  }

  private static boolean isNoise(List<Point> points, int crossing, double levelA) {
    long excursions =
        IntStream.range(crossing + 1, points.size())
            .filter(i -> points.get(i - 1).magnitudeA() <= levelA)
            .filter(i -> points.get(i).magnitudeA() > levelA)
            .count();
    return excursions > 1
        && peakA(points.subList(0, crossing))
            < MIN_SIGNAL_TO_NOISE * peakA(points.subList(crossing, points.size()));
  }

  private static double peakA(List<Point> points) {
    return points.stream().mapToDouble(Point::magnitudeA).max().orElse(0);
  }

  private static double interpolate(Point off, Point on, double levelA) {
    double offA = off.magnitudeA();
    if (offA == levelA) {
      return off.gateV();
    }
    // A reading of exactly zero has no logarithm.
    double fraction =
        offA == 0
            ? levelA / on.magnitudeA()
            : (Math.log(levelA) - Math.log(offA)) / (Math.log(on.magnitudeA()) - Math.log(offA));
    return off.gateV() + fraction * (on.gateV() - off.gateV());
  }
}
