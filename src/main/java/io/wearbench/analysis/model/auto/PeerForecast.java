package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Prediction;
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
final class PeerForecast {
  private static final int CANDIDATES = 1000;

  /** The odds that a device differs from its history, through a flaw or an unknown stress. */
  private static final double OUTLIER_ODDS = 0.01;

  /** The extra standard deviation of ln(life) for such an outlier. */
  private static final double OUTLIER_SPREAD = 2;

  /**
   * A remaining life with its interval.
   *
   * @param outlier whether the path rules out the usual lives, so that only the wear shape is used
   */
  record Remaining(double median, double lower, double upper, boolean outlier) {
    Remaining widenedTo(double earliest, double latest) {
      return new Remaining(median, Math.min(lower, earliest), Math.max(upper, latest), outlier);
    }
  }

  private final StressSpace space;
  private final List<ObservedDevice> failed;
  private final List<double[]> scaledPaths;
  private final Map<Map<String, Double>, WearShape> shapes = new HashMap<>();
  private final LifeRegression regression;

  /** The paths must be scaled to run from 0 at the start to 1 at the threshold. */
  PeerForecast(List<ObservedDevice> devices, StressSpace space) {
    this.space = space;
    failed = devices.stream().filter(ObservedDevice::hasFailed).toList();
    scaledPaths = failed.stream().map(WearShape::scaledPath).toList();
    regression =
        new LifeRegression(devices, space, device -> shape(device).evidence(device.path()));
  }

  Remaining remainingLife(ObservedDevice device) {
    LifeRegression.Prior usual = regression.prior(device);
    LifeRegression.Prior wide =
        new LifeRegression.Prior(
            usual.mean(), Math.hypot(usual.spread(), OUTLIER_SPREAD), usual.dof());
    double now = device.path().lastTime();
    LifeGrid grid =
        new LifeGrid(
            now, LifeRegression.longLife(usual), shape(device).evidence(device.path()), CANDIDATES);
    Remaining asUsual = summarise(grid, usual, false);
    return Math.log(OUTLIER_ODDS) + grid.logMass(wide) > grid.logMass(usual)
        ? summarise(grid, wide, true).widenedTo(asUsual.lower, asUsual.median)
        : asUsual;
  }

  private static Remaining summarise(LifeGrid grid, LifeRegression.Prior prior, boolean outlier) {
    double[] found = grid.remainingQuantiles(prior, 0.5, 0.025, 0.975);
    return new Remaining(found[0], found[1], found[2], outlier);
  }

  /** The range of levels for the longest and shortest life, widened by the devices' scatter. */
  Prediction.Range levelAt(
      ObservedDevice device, double time, double shortestLife, double longestLife) {
    WearShape shape = shape(device);
    double middle = Math.sqrt(shortestLife * longestLife);
    double centre = shape.levelAt(time / middle);
    double scatter = Statistics.Z_975 * shape.spreadAt(time / middle);
    return new Prediction.Range(
        centre - Math.hypot(scatter, centre - shape.levelAt(time / longestLife)),
        centre + Math.hypot(scatter, shape.levelAt(time / shortestLife) - centre));
  }

  private WearShape shape(ObservedDevice device) {
    DoubleStream distances = failed.stream().mapToDouble(other -> space.distance(device, other));
    return shapes.computeIfAbsent(
        device.stress(), unused -> new WearShape(scaledPaths, distances.toArray()));
  }
}
