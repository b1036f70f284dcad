package io.wearbench.analysis.model.wiener;

import io.wearbench.analysis.model.Series;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.apache.commons.math3.util.Pair;

/**
 * The maximum-likelihood drift exp(β0 + Σ β·z)·t^γ and σ of the increments, with the normal
 * distribution of start levels that the first readings show.
 *
 * @param logRises ln of the mean rise by the time {@code span} where every factor is 0, and then β
 * @param startSpread a standard deviation
 */
public record WienerFit(
    List<Double> logRises,
    double span,
    double exponent,
    double sigma,
    double startMean,
    double startSpread,
    double logLikelihood) {
  /** The bound on |β|, which is the change in ln(drift) over a factor's tested range. */
  public static final double MAX_BETA = 20;

  /**
   * A device's readings (two or more) and its factors, each scaled from 0 to 1.
   *
   * @param weight the number of devices that the track counts as
   */
  public record Track(Series path, List<Double> factors, double weight) {}

  /** Empty if nothing rises, the increments are too few, or the search does not converge. */
  public static Optional<WienerFit> of(List<Track> tracks, OptionalDouble knownGamma) {
    double span = tracks.stream().mapToDouble(track -> track.path.lastTime()).max().orElseThrow();
    return of(tracks, knownGamma, span, ExponentSearch::best);
  }

  /** Fits a resample, starting from this fit. */
  Optional<WienerFit> refit(List<Track> tracks, OptionalDouble knownGamma) {
    return of(tracks, knownGamma, span, misfit -> ExponentSearch.near(misfit, exponent));
  }

  private static Optional<WienerFit> of(
      List<Track> tracks,
      OptionalDouble knownGamma,
      double span,
      ToDoubleFunction<DoubleUnaryOperator> search) {
    double increments =
        tracks.stream().mapToDouble(track -> track.weight * (track.path.size() - 1)).sum();
    int unknowns = tracks.get(0).factors.size() + (knownGamma.isPresent() ? 1 : 2);
    double exponent =
        knownGamma.isPresent()
            ? knownGamma.getAsDouble() + 1
            : search.applyAsDouble(
                each -> solve(tracks, span, each).map(Solution::squares).orElse(Double.MAX_VALUE));
    return solve(tracks, span, exponent)
        .filter(solution -> increments > unknowns)
        .map(solution -> complete(tracks, span, exponent, solution, increments));
  }

  public double gamma() {
    return exponent - 1;
  }

  /** β0, in the table's own units. */
  public double intercept() {
    return logRises.get(0) + Math.log(exponent) - exponent * Math.log(span);
  }

  public double beta(int factor) {
    return logRises.get(factor + 1);
  }

  public Drift drift(List<Double> factors) {
    return new Drift(rise(logRises::get, factors), span, exponent, sigma);
  }

  private record Solution(List<Double> logRises, double squares) {}

  private static double rise(IntToDoubleFunction logRises, List<Double> factors) {
    double sum = logRises.applyAsDouble(0);
    for (int j = 0; j < factors.size(); j++) {
      sum += logRises.applyAsDouble(j + 1) * factors.get(j);
    }
    return Math.exp(sum);
  }

  /** Fits at a given exponent. The devices at one condition act as one observation. */
  private static Optional<Solution> solve(List<Track> tracks, double span, double exponent) {
    List<RiseFit> rises =
        tracks.stream().map(track -> RiseFit.of(track.path, span, exponent)).toList();
    Map<List<Double>, double[]> sums = new LinkedHashMap<>();
    for (int i = 0; i < tracks.size(); i++) {
      double[] sum = sums.computeIfAbsent(tracks.get(i).factors, unused -> new double[2]);
      double information = tracks.get(i).weight * rises.get(i).information();
      sum[0] += information;
      sum[1] += information * rises.get(i).size();
    }
    sums.values().removeIf(sum -> sum[0] == 0);
    double information = sums.values().stream().mapToDouble(sum -> sum[0]).sum();
    double meanRise =
        sums.values().stream().mapToDouble(sum -> Math.max(0, sum[1])).sum() / information;
    if (!(meanRise > 0)) {
      return Optional.empty();
    }
    double[] found = new double[1 + tracks.get(0).factors.size()];
    if (found.length > 1) {
      LeastSquaresProblem problem =
          new LeastSquaresBuilder()
              .start(new double[found.length])
              .model(point -> residualsAndJacobian(sums, meanRise, information, point))
              .target(new double[sums.size() + found.length])
              .maxEvaluations(2000)
              .maxIterations(1000)
              .build();
      var optimizer =
          new LevenbergMarquardtOptimizer()
              .withInitialStepBoundFactor(0.1)
              .withCostRelativeTolerance(1e-14);
      try {
        RealVector best = optimizer.optimize(problem).getPoint();
        Arrays.setAll(found, best::getEntry);
      } catch (MathIllegalStateException e) {
        return Optional.empty();
      }
    }
    found[0] += Math.log(meanRise);
    for (int j = 1; j < found.length; j++) {
      found[j] = Math.abs(found[j]) > MAX_BETA - 1e-3 ? Math.signum(found[j]) * MAX_BETA : found[j];
    }
    double squares = 0;
    for (int i = 0; i < tracks.size(); i++) {
      Track track = tracks.get(i);
      squares += track.weight * rises.get(i).squaresAbout(rise(j -> found[j], track.factors));
    }
    return Optional.of(new Solution(DoubleStream.of(found).boxed().toList(), squares));
  }

  /** Residuals and Jacobian: a row for each condition, and a penalty row for each β's bound. */
  private static Pair<RealVector, RealMatrix> residualsAndJacobian(
      Map<List<Double>, double[]> sums, double meanRise, double information, RealVector point) {
    int width = point.getDimension();
    RealVector values = new ArrayRealVector(sums.size() + width);
    RealMatrix jacobian = new Array2DRowRealMatrix(sums.size() + width, width);
    int row = 0;
    for (Map.Entry<List<Double>, double[]> condition : sums.entrySet()) {
      double[] sum = condition.getValue();
      double weight = Math.sqrt(sum[0] / information);
      double rise = Math.min(1e100, rise(point::getEntry, condition.getKey()));
      values.setEntry(row, weight * (rise - sum[1] / sum[0] / meanRise));
      for (int j = 0; j < width; j++) {
        jacobian.setEntry(row, j, weight * rise * (j == 0 ? 1 : condition.getKey().get(j - 1)));
      }
      row++;
    }
    for (int j = 1; j < width; j++) {
      double beyond = Math.max(0, Math.abs(point.getEntry(j)) - MAX_BETA);
      values.setEntry(row + j, beyond);
      jacobian.setEntry(row + j, j, beyond > 0 ? Math.signum(point.getEntry(j)) : 0);
    }
    return new Pair<>(values, jacobian);
  }

  /** Adds σ and the start level. A first reading after time 0 is extrapolated back to time 0. */
  private static WienerFit complete(
      List<Track> tracks, double span, double exponent, Solution solution, double increments) {
    // Even a path without noise has rounding error.
    double minVariance = Math.pow(1e-12 * Math.exp(solution.logRises.get(0)), 2) / span;
    double variance = Math.max(minVariance, solution.squares / increments);
    double[] starts = new double[tracks.size()];
    double[] weights = tracks.stream().mapToDouble(Track::weight).toArray();
    double devices = StatUtils.sum(weights);
    double added = 0;
    double logTimes = 0;
    for (int i = 0; i < starts.length; i++) {
      Series path = tracks.get(i).path;
      double rise = rise(solution.logRises::get, tracks.get(i).factors);
      starts[i] = path.value(0) - rise * Math.pow(path.time(0) / span, exponent);
      added += weights[i] * variance * path.time(0) / devices;
      for (int k = 1; k < path.size(); k++) {
        logTimes += weights[i] * Math.log(path.time(k) - path.time(k - 1));
      }
    }
    double scatter = devices > 1.5 ? new Variance().evaluate(starts, weights) : 0;
    return new WienerFit(
        solution.logRises,
        span,
        exponent,
        Math.sqrt(variance),
        new Mean().evaluate(starts, weights),
        Math.sqrt(Math.max(0, scatter - added)),
        -(increments * (Math.log(2 * Math.PI * variance) + 1) + logTimes) / 2);
  }
}
