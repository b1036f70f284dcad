package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Prediction;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StressSpace;
import io.wearbench.analysis.model.StressTerm;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/**
 * Forecasts from other devices, of which at least one has failed. Each candidate life is weighted
 * by its prior at the device's stress, and by how well the wear shapes, scaled to that life, match
 * the device's paths.
 */
final class PeerForecast {
  private static final int CANDIDATES = 1000;

  /** The odds that a device differs from its history, through a flaw or an unknown stress. */
  private static final double OUTLIER_ODDS = 0.01;

  /** The extra standard deviation of ln(life) for such an outlier. */
  private static final double OUTLIER_SPREAD = 2;

  /** A prior of ln(life) with a larger deviation says no more than the device's age does. */
  private static final double MAX_USEFUL_SPREAD = 1.5;

  /** Why the other devices' lives say little about a device. Their wear shape is still used. */
  enum Doubt {
    NONE,
    /** The device's path rules out the usual lives. */
    OUTLIER,
    /** Nothing links the lives under their conditions to the life under the device's. */
    UNKNOWN_STRESS
  }

  record Result(Remaining remaining, Doubt doubt) {}

  private final ConditionGroups conditions;
  private final WearShapes shapes;
  private final double suddenShare;
  private final LifePriors priors;

  /**
   * The history's paths must be scaled to run from 0 at the start to 1 at the threshold.
   *
   * @param stressed the history's devices, and any other whose stress a forecast will have
   */
  PeerForecast(History history, List<ObservedDevice> stressed) {
    List<ObservedDevice> devices = history.devices();
    List<ObservedDevice> failed = devices.stream().filter(ObservedDevice::hasFailed).toList();
    long ended = devices.stream().filter(device -> device.end().isPresent()).count();
    suddenShare = (ended - failed.size()) / (ended + 1.0);
    conditions = new ConditionGroups(history.stresses(), history.background().settings(), stressed);
    shapes = new WearShapes(failed, new StressSpace(history.stresses(), stressed), conditions);
    priors = new LifePriors(history, stressed, conditions, shapes::evidence);
  }

  /** The candidate term that the device's life was found to depend on. */
  Optional<StressTerm> candidate(ObservedDevice device) {
    return priors.fitFor(device).candidate();
  }

  boolean shareCondition(ObservedDevice one, ObservedDevice other) {
    return conditions.of(one) == conditions.of(other);
  }

  /**
   * @param generic maps a life to the log-likelihood of the device's path under the usual shapes
   * @param expected counts only if the history says little of the life
   */
  Result remainingLife(
      ObservedDevice device, DoubleUnaryOperator generic, LifeExpectation expected) {
    LifeRegression.Prior usual = priors.fitFor(device).regression().prior(device);
    LifeRegression.Prior wide =
        new LifeRegression.Prior(
            usual.mean(), Math.hypot(usual.spread(), OUTLIER_SPREAD), usual.dof());
    LifeGrid learnt =
        new LifeGrid(
            device.age(), LifeRegression.longLife(usual), shapes.evidence(device), CANDIDATES);
    LifeGrid unlike = learnt.with(generic);
    if (usual.spread() > MAX_USEFUL_SPREAD && device.age() > 0) {
      DoubleUnaryOperator prior = log -> usual.applyAsDouble(log) + expected.atRandomMoment(log);
      return new Result(summarise(device, learnt, unlike, prior), Doubt.UNKNOWN_STRESS);
    }
    Remaining asUsual = summarise(device, learnt, unlike, usual);
    return Math.log(OUTLIER_ODDS) + learnt.logMass(wide) > learnt.logMass(usual)
        ? new Result(
            summarise(device, learnt, unlike, wide).widenedTo(asUsual.lower(), asUsual.median()),
            Doubt.OUTLIER)
        : new Result(asUsual, Doubt.NONE);
  }

  /** The device may wear as the history did, or in a shape that the history has not yet shown. */
  private Remaining summarise(
      ObservedDevice device, LifeGrid learnt, LifeGrid unlike, DoubleUnaryOperator prior) {
    double novelty = shapes.novelty(device);
    double[] weights =
        MathArrays.ebeAdd(
            MathArrays.scale(1 - novelty, learnt.weights(prior)),
            MathArrays.scale(novelty, unlike.weights(log -> prior.applyAsDouble(log) - log)));
    double[] found = learnt.remainingQuantiles(weights, suddenShare, 0.5, 0.025, 0.975);
    String criterion = shapes.likelyCriterion(device, device.age() + found[0]);
    return new Remaining(found[0], found[1], found[2], criterion);
  }

  /** Whether an indicator is higher than the failed devices' was, at this fraction of life. */
  boolean runsAhead(ObservedDevice device, String criterion, double life) {
    Series path = device.path(criterion);
    double fraction = path.lastTime() / life;
    return shapes
        .of(device, criterion)
        .map(
            shape ->
                path.lastValue()
                    > shape.levelAt(fraction) + Statistics.Z_975 * shape.spreadAt(fraction))
        .orElse(true);
  }

  /** The main indicator's levels for the longest and shortest life, widened by their scatter. */
  Optional<Prediction.Band> band(ObservedDevice device, Remaining remaining) {
    double shortest = device.age() + remaining.lower();
    double longest = device.age() + remaining.upper();
    double middle = Math.sqrt(shortest * longest);
    return shapes
        .of(device, device.mainCriterion())
        .map(
            shape ->
                time -> {
                  double centre = shape.levelAt(time / middle);
                  double scatter = Statistics.Z_975 * shape.spreadAt(time / middle);
                  return new Prediction.Range(
                      centre - Math.hypot(scatter, centre - shape.levelAt(time / longest)),
                      centre + Math.hypot(scatter, shape.levelAt(time / shortest) - centre));
                });
  }
}
