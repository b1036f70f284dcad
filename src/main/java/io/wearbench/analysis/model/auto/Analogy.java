package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Outlook;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StressSpace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A forecast from other units, of which at least one has failed. A candidate life is weighed twice:
 * by how usual it is at the unit's stress, and by how well the shape of wear, stretched to it,
 * meets the unit's path.
 */
final class Analogy {
  private static final int CANDIDATES = 1000;

  /** The odds that a unit is not of its history's kind, by a flaw or a stress that is not known. */
  private static final double STRAY_ODDS = 0.01;

  /** Its life may then be off by about this much in the logarithm. */
  private static final double STRAY_SPREAD = 2;

  /**
   * Remaining life, with its interval.
   *
   * @param stray whether the path rules out the usual lives, so that only the shape is gone by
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

  /** Paths are shares of the way to the threshold. */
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
    Candidates candidates =
        new Candidates(
            unit.path().lastTime(),
            Lives.reach(usual),
            shape(unit).evidence(unit.path()),
            CANDIDATES);
    Left asUsual = left(candidates, usual, false);
    return Math.log(STRAY_ODDS) + candidates.logMass(wide) > candidates.logMass(usual)
        ? left(candidates, wide, true).reaching(asUsual.lower, asUsual.median)
        : asUsual;
  }

  private static Left left(Candidates candidates, Lives.Prior prior, boolean stray) {
    double[] found = candidates.remainingQuantiles(prior, 0.5, 0.025, 0.975);
    return new Left(found[0], found[1], found[2], stray);
  }

  /** The shape at the longest and the shortest life, and the units' scatter about it. */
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
    return shapes.computeIfAbsent(
        unit.stress(),
        unused ->
            new Shape(
                stretched,
                failed.stream().mapToDouble(other -> space.distance(unit, other)).toArray()));
  }
}
