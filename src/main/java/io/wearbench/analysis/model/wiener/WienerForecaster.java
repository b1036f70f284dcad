package io.wearbench.analysis.model.wiener;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Prediction;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StressSpace;
import io.wearbench.analysis.model.Trend;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Gives each device its own drift. Other devices give the prior for γ, and those at a similar
 * stress also for the size and σ. The device's own increments update all three.
 */
public record WienerForecaster(long seed) implements Forecaster {
  /** More readings are averaged, which removes most of the noise that the model leaves out. */
  private static final int MAX_POINTS = 24;

  private static final int FEW_POINTS = 6;
  private static final int MAX_DEVICES = 40;
  private static final int DRAWS = 200;

  /** The prior deviation of ln(γ + 1) and of ln(size) with fewer than two other devices. */
  private static final double PRIOR_DEVIATION = 1;

  /** The σ of other devices counts as at most this many of the device's own increments. */
  private static final int PRIOR_INCREMENTS = 4;

  /** A normal distribution. A precision of zero means no information. */
  private record Gaussian(double mean, double precision) {
    Gaussian combine(Gaussian other) {
      double both = precision + other.precision;
      return new Gaussian((mean * precision + other.mean * other.precision) / both, both);
    }
  }

  /**
   * The fit to a single path.
   *
   * @param information σ² divided by the variance of ln(γ + 1)
   */
  private record PathFit(
      ObservedDevice device,
      Series path,
      double logExponent,
      double information,
      double squares,
      int dof) {
    static PathFit of(ObservedDevice device) {
      Series path = device.path().binned(MAX_POINTS);
      if (path.size() < Trend.MIN_POINTS) {
        return new PathFit(device, path, 0, 0, 0, 0);
      }
      DoubleUnaryOperator misfit =
          exponent -> RiseFit.of(path, path.lastTime(), exponent).squares();
      double best = ExponentSearch.best(misfit);
      double minSquares = misfit.applyAsDouble(best);
      double step = 0.05;
      double bend =
          misfit.applyAsDouble(best * Math.exp(step))
              + misfit.applyAsDouble(best / Math.exp(step))
              - 2 * minSquares;
      double rounding = Math.pow(1e-6 * (path.lastValue() - path.value(0)), 2) / path.lastTime();
      double information = Math.max(0, bend / (2 * step * step));
      return new PathFit(
          device, path, Math.log(best), information, minSquares + rounding, path.size() - 3);
    }

    boolean isInformative() {
      return dof > 0 && information > 0 && squares > 0 && path.lastValue() > path.value(0);
    }

    /** A few readings on a bend show no straight trend, but may clearly follow a power law. */
    boolean followsPowerLaw() {
      if (!isInformative()
          || path.size() > FEW_POINTS
          || Math.abs(logExponent) > 2 * PRIOR_DEVIATION) {
        return false;
      }
      RiseFit rise = RiseFit.of(path, path.lastTime(), Math.exp(logExponent));
      return rise.size() * Math.sqrt(rise.information() / variance())
          > Statistics.studentQuantile(0.995, dof);
    }

    double variance() {
      return squares / dof;
    }

    double logSize(double span, double exponent) {
      double first = Math.pow(path.time(0) / span, exponent);
      double last = Math.pow(path.lastTime() / span, exponent);
      return Math.log((path.lastValue() - path.value(0)) / (last - first));
    }
  }

  @Override
  public Predictor learn(History history) {
    List<PathFit> all =
        history.sample(MAX_DEVICES).stream()
            .map(PathFit::of)
            .filter(PathFit::isInformative)
            .toList();
    return device -> {
      List<PathFit> others =
          all.stream().filter(other -> !other.device.name().equals(device.name())).toList();
      StressSpace space =
          new StressSpace(
              history.stresses(), others.stream().map(PathFit::device).toList(), device);
      List<PathFit> similar =
          others.stream().filter(other -> space.areSimilar(device, other.device)).toList();
      PathFit own = PathFit.of(device);
      Optional<Forecast> fallback =
          own.followsPowerLaw()
                  || similar.stream().anyMatch(other -> history.isFurtherWorn(other.device, device))
              ? Optional.empty()
              : Trend.fallbackForecast(device.path(), history.threshold());
      if (fallback.isPresent()) {
        return new Prediction(fallback.get());
      }
      boolean hasHistory =
          others.stream().anyMatch(other -> history.isFurtherWorn(other.device, device));
      String basis = "From a Wiener process, fitted to its own path";
      if (others.isEmpty()) {
        basis += " alone.";
      } else {
        basis += " and to " + others.size() + (others.size() == 1 ? " other unit" : " other units");
        basis += hasHistory ? "." : ", none of them far ahead.";
      }
      Forecast.Status status = hasHistory ? Forecast.Status.OK : Forecast.Status.NO_HISTORY;
      return prediction(
          draws(own, others, similar), device.path(), history.threshold(), status, basis);
    };
  }

  private List<Drift> draws(PathFit own, List<PathFit> others, List<PathFit> similar) {
    UniformRandomProvider random = Statistics.random(seed);
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double span =
        Stream.concat(Stream.of(own), similar.stream())
            .mapToDouble(each -> each.path.lastTime())
            .max()
            .orElseThrow();
    int priorIncrements = Math.min(PRIOR_INCREMENTS, similar.stream().mapToInt(PathFit::dof).sum());
    double squares =
        own.squares
            + priorIncrements * similar.stream().mapToDouble(PathFit::variance).average().orElse(0);
    var chiSquared =
        AhrensDieterMarsagliaTsangGammaSampler.of(random, (own.dof + priorIncrements) / 2.0, 2);
    Gaussian prior = exponentPrior(others);
    List<Drift> draws = new ArrayList<>();
    for (int i = 0; i < DRAWS; i += 2) {
      double variance = squares / chiSquared.sample();
      double[] deviates = {normal.sample(), normal.sample()};
      // Each draw is also used with the opposite sign, which steadies the median.
      for (int sign = -1; sign <= 1; sign += 2) {
        Gaussian bend = prior.combine(new Gaussian(own.logExponent, own.information / variance));
        double drawn = Math.exp(bend.mean + sign * deviates[0] / Math.sqrt(bend.precision));
        double exponent = Math.max(ExponentSearch.MIN, Math.min(ExponentSearch.MAX, drawn));
        RiseFit rise = RiseFit.of(own.path, span, exponent);
        Gaussian ownSize = new Gaussian(rise.size(), rise.information() / variance);
        Gaussian size = sizePrior(similar, span, exponent).combine(ownSize);
        double drawnSize = size.mean + sign * deviates[1] / Math.sqrt(size.precision);
        draws.add(new Drift(drawnSize, span, exponent, Math.sqrt(variance)));
      }
    }
    return draws;
  }

  /**
   * The prior of ln(γ + 1) for a new device. The variance between devices is estimated by the
   * method of DerSimonian and Laird.
   */
  private static Gaussian exponentPrior(List<PathFit> others) {
    double[] values = others.stream().mapToDouble(PathFit::logExponent).toArray();
    double[] weights =
        others.stream().mapToDouble(other -> other.information / other.variance()).toArray();
    if (values.length < 2) {
      return new Gaussian(
          values.length == 0 ? 0 : values[0] * weights[0] / (1 + weights[0]),
          1 / (PRIOR_DEVIATION * PRIOR_DEVIATION));
    }
    double total = StatUtils.sum(weights);
    double scatter = new Variance(false).evaluate(values, weights) * total - (values.length - 1);
    double between =
        scatter > 0
            ? Math.min(
                PRIOR_DEVIATION * PRIOR_DEVIATION,
                scatter / (total - StatUtils.sumSq(weights) / total))
            : 0;
    double[] adjusted =
        DoubleStream.of(weights).map(weight -> 1 / (1 / weight + between)).toArray();
    return new Gaussian(
        new Mean().evaluate(values, adjusted),
        1 / ((between + 1 / StatUtils.sum(adjusted)) * widening(values.length)));
  }

  private static Gaussian sizePrior(List<PathFit> similar, double span, double exponent) {
    double[] logs =
        similar.stream()
            .mapToDouble(other -> other.logSize(span, exponent))
            .filter(Double::isFinite)
            .toArray();
    if (logs.length == 0) {
      return new Gaussian(0, 0);
    }
    double size = Math.exp(StatUtils.mean(logs));
    double variance = PRIOR_DEVIATION * PRIOR_DEVIATION;
    if (logs.length >= 2) {
      variance =
          Math.max(1e-6, StatUtils.variance(logs))
              * (1 + 1.0 / logs.length)
              * widening(logs.length);
    }
    return new Gaussian(size, 1 / (variance * size * size));
  }

  /** Approximates (t / z)² at 97.5 %, for a scatter that is estimated from this many devices. */
  private static double widening(int devices) {
    double dof = devices - 1;
    return Math.pow(1 + 1.2 / dof + 2 / (dof * dof), 2);
  }

  private static Prediction prediction(
      List<Drift> draws, Series path, double threshold, Forecast.Status status, String basis) {
    double now = path.lastTime();
    double level = path.lastValue();
    DoubleUnaryOperator failedAfter =
        remaining ->
            draws.stream()
                .mapToDouble(
                    drift -> drift.passageProbability(now, now + remaining, threshold - level))
                .average()
                .orElseThrow();
    double scale = draws.get(0).span();
    double median = Statistics.solveIncreasing(failedAfter, 0.5, scale);
    double lower = Statistics.solveIncreasing(failedAfter, 0.025, scale);
    double upper = Statistics.solveIncreasing(failedAfter, 0.975, scale);
    return new Prediction(
        Forecast.of(status, median, lower, upper, basis),
        time -> {
          double[] rises =
              draws.stream().mapToDouble(drift -> drift.mean(time) - drift.mean(now)).toArray();
          double[] points = Statistics.unweightedQuantiles(rises, 0.025, 0.5, 0.975);
          double sigma = Statistics.median(draws.stream().mapToDouble(Drift::sigma).toArray());
          double diffusion = sigma * Math.sqrt(Math.max(0, time - now));
          double scatter = Statistics.Z_975 * Math.hypot(diffusion, Math.sqrt(2) * path.noise());
          return Prediction.Range.around(level, points, scatter);
        });
  }
}
