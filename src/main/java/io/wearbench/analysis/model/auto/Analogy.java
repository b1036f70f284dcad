package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Outlook;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StressSpace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Forecasts from other devices, of which at least one has failed. Each candidate life is weighted
 * by its prior at the device's stress, and by how well the wear shape, scaled to that life, matches
 * the device's path.
 */
final class Analogy {
  private static final int CANDIDATES = 1000;

  /** The odds that a device differs from its history, through a flaw or an unknown stress. */
  private static final double STRAY_ODDS = 0.01;

  /** The extra standard deviation of ln(life) for such an outlier. */
  private static final double STRAY_SPREAD = 2;

  /**
   * A remaining life with its interval.
   *
   * @param stray whether the path rules out the usual lives, so that only the wear shape is used
   */
  record Left(double median, double lower, double upper, boolean stray) {
    Left reaching(double soonest, double latest) {
      return new Left(median, Math.min(lower, soonest), Math.max(upper, latest), stray);
    }
  }

  private final StressSpace space;
  private final List<ObservedDevice> failed;
  private final List<double[]> stretched;
  private final Map<Map<String, Double>, Shape> shapes = new HashMap<>();
  private final Lives lives;

  /** The paths must be scaled to run from 0 at the start to 1 at the threshold. */
  Analogy(List<ObservedDevice> units, StressSpace space) {
    this.space = space;
    failed = units.stream().filter(ObservedDevice::hasFailed).toList();
    stretched = failed.stream().map(Shape::stretch).toList();
    lives = new Lives(units, space, unit -> shape(unit).evidence(unit.path()));
  }

  Left remainingLife(ObservedDevice unit) {
    Lives.Prior usual = lives.prior(unit);
    Lives.Prior wide =
        new Lives.Prior(usual.mean(), Math.hypot(usual.spread(), STRAY_SPREAD), usual.freedom());
    double now = unit.path().lastTime();
    Candidates candidates =
        new Candidates(now, Lives.reach(usual), shape(unit).evidence(unit.path()), CANDIDATES);
    Left asUsual = left(candidates, usual, false);
    return Math.log(STRAY_ODDS) + candidates.logMass(wide) > candidates.logMass(usual)
        ? left(candidates, wide, true).reaching(asUsual.lower, asUsual.median)
        : asUsual;
  }

  private static Left left(Candidates candidates, Lives.Prior prior, boolean stray) {
    double[] found = candidates.remainingQuantiles(prior, 0.5, 0.025, 0.975);
    return new Left(found[0], found[1], found[2], stray);
  }

  /** The range of levels for the longest and shortest life, widened by the devices' scatter. */
  Outlook.Range levelAt(ObservedDevice unit, double time, double shortestLife, double longestLife) {
    Shape shape = shape(unit);
    double middle = Math.sqrt(shortestLife * longestLife);
    double centre = shape.levelAt(time / middle);
    double scatter = Statistics.Z_975 * shape.spreadAt(time / middle);
    return new Outlook.Range(
        centre - Math.hypot(scatter, centre - shape.levelAt(time / longestLife)),
        centre + Math.hypot(scatter, shape.levelAt(time / shortestLife) - centre));
  }

  private Shape shape(ObservedDevice unit) {
    DoubleStream distances = failed.stream().mapToDouble(other -> space.distance(unit, other));
    return shapes.computeIfAbsent(
        unit.stress(), unused -> new Shape(stretched, distances.toArray()));
  }
}
