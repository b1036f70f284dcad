package io.wearbench.analysis.model.wiener;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Outlook;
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
  private static final int MOST_POINTS = 24;

  private static final int FEW_POINTS = 6;
  private static final int MOST_UNITS = 40;
  private static final int DRAWS = 200;

  /** The prior deviation of ln(γ + 1) and of ln(size) with fewer than two other devices. */
  private static final double UNKNOWN = 1;

  /** The σ of other devices counts as at most this many of the device's own increments. */
  private static final int LENT_INCREMENTS = 4;

  /** A normal distribution. A precision of zero means no information. */
  private record Belief(double mean, double precision) {
    Belief with(Belief other) {
      double both = precision + other.precision;
      return new Belief((mean * precision + other.mean * other.precision) / both, both);
    }
  }

  /**
   * The fit to a single path.
   *
   * @param information σ² divided by the variance of ln(γ + 1)
   */
  private record Own(
      ObservedDevice unit,
      Series path,
      double logExponent,
      double information,
      double squares,
      int freedom) {
    static Own of(ObservedDevice unit) {
      Series path = unit.path().binned(MOST_POINTS);
      if (path.size() < Trend.FEWEST_POINTS) {
        return new Own(unit, path, 0, 0, 0, 0);
      }
      DoubleUnaryOperator misfit = exponent -> Rise.of(path, path.lastTime(), exponent).squares();
      double best = Exponents.best(misfit);
      double least = misfit.applyAsDouble(best);
      double step = 0.05;
      double bend =
          misfit.applyAsDouble(best * Math.exp(step))
              + misfit.applyAsDouble(best / Math.exp(step))
              - 2 * least;
      double rounding = Math.pow(1e-6 * (path.lastValue() - path.value(0)), 2) / path.lastTime();
      double information = Math.max(0, bend / (2 * step * step));
      return new Own(unit, path, Math.log(best), information, least + rounding, path.size() - 3);
    }

    boolean speaks() {
      return freedom > 0 && information > 0 && squares > 0 && path.lastValue() > path.value(0);
    }

    /** A few readings on a bend show no straight trend, but may clearly follow a power law. */
    boolean followsTheLaw() {
      if (!speaks() || path.size() > FEW_POINTS || Math.abs(logExponent) > 2 * UNKNOWN) {
        return false;
      }
      Rise rise = Rise.of(path, path.lastTime(), Math.exp(logExponent));
      return rise.size() * Math.sqrt(rise.information() / variance())
          > Statistics.studentQuantile(0.995, freedom);
    }

    double variance() {
      return squares / freedom;
    }

    double logSize(double span, double exponent) {
      double first = Math.pow(path.time(0) / span, exponent);
      double last = Math.pow(path.lastTime() / span, exponent);
      return Math.log((path.lastValue() - path.value(0)) / (last - first));
    }
  }

  @Override
  public Predictor learn(History history) {
    List<Own> all = history.sample(MOST_UNITS).stream().map(Own::of).filter(Own::speaks).toList();
    return unit -> {
      List<Own> others =
          all.stream().filter(other -> !other.unit.name().equals(unit.name())).toList();
      StressSpace space =
          new StressSpace(history.stresses(), others.stream().map(Own::unit).toList(), unit);
      List<Own> alike = others.stream().filter(other -> space.areAlike(unit, other.unit)).toList();
      Own own = Own.of(unit);
      Optional<Forecast> objection =
          own.followsTheLaw() || alike.stream().anyMatch(other -> history.isAhead(other.unit, unit))
              ? Optional.empty()
              : Trend.objection(unit.path(), history.threshold());
      if (objection.isPresent()) {
        return new Outlook(objection.get());
      }
      boolean taught = others.stream().anyMatch(other -> history.isAhead(other.unit, unit));
      String basis = "From a Wiener process, fitted to its own path";
      if (others.isEmpty()) {
        basis += " alone.";
      } else {
        basis += " and to " + others.size() + (others.size() == 1 ? " other unit" : " other units");
        basis += taught ? "." : ", none of them far ahead.";
      }
      Forecast.Status status = taught ? Forecast.Status.OK : Forecast.Status.NO_HISTORY;
      return outlook(draws(own, others, alike), unit.path(), history.threshold(), status, basis);
    };
  }

  private List<Drift> draws(Own own, List<Own> others, List<Own> alike) {
    UniformRandomProvider random = Statistics.random(seed);
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double span =
        Stream.concat(Stream.of(own), alike.stream())
            .mapToDouble(each -> each.path.lastTime())
            .max()
            .orElseThrow();
    int lent = Math.min(LENT_INCREMENTS, alike.stream().mapToInt(Own::freedom).sum());
    double squares =
        own.squares + lent * alike.stream().mapToDouble(Own::variance).average().orElse(0);
    var chiSquared =
        AhrensDieterMarsagliaTsangGammaSampler.of(random, (own.freedom + lent) / 2.0, 2);
    Belief usual = usualExponent(others);
    List<Drift> draws = new ArrayList<>();
    for (int i = 0; i < DRAWS; i += 2) {
      double variance = squares / chiSquared.sample();
      double[] deviates = {normal.sample(), normal.sample()};
      // Each draw is also used with the opposite sign, which steadies the median.
      for (int sign = -1; sign <= 1; sign += 2) {
        Belief bend = usual.with(new Belief(own.logExponent, own.information / variance));
        double drawn = Math.exp(bend.mean + sign * deviates[0] / Math.sqrt(bend.precision));
        double exponent = Math.max(Exponents.LEAST, Math.min(Exponents.MOST, drawn));
        Rise rise = Rise.of(own.path, span, exponent);
        Belief ownSize = new Belief(rise.size(), rise.information() / variance);
        Belief size = usualSize(alike, span, exponent).with(ownSize);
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
  private static Belief usualExponent(List<Own> others) {
    double[] values = others.stream().mapToDouble(Own::logExponent).toArray();
    double[] weights =
        others.stream().mapToDouble(other -> other.information / other.variance()).toArray();
    if (values.length < 2) {
      return new Belief(
          values.length == 0 ? 0 : values[0] * weights[0] / (1 + weights[0]),
          1 / (UNKNOWN * UNKNOWN));
    }
    double total = StatUtils.sum(weights);
    double scatter = new Variance(false).evaluate(values, weights) * total - (values.length - 1);
    double between =
        scatter > 0
            ? Math.min(UNKNOWN * UNKNOWN, scatter / (total - StatUtils.sumSq(weights) / total))
            : 0;
    double[] fair = DoubleStream.of(weights).map(weight -> 1 / (1 / weight + between)).toArray();
    return new Belief(
        new Mean().evaluate(values, fair),
        1 / ((between + 1 / StatUtils.sum(fair)) * widening(values.length)));
  }

  private static Belief usualSize(List<Own> alike, double span, double exponent) {
    double[] logs =
        alike.stream()
            .mapToDouble(other -> other.logSize(span, exponent))
            .filter(Double::isFinite)
            .toArray();
    if (logs.length == 0) {
      return new Belief(0, 0);
    }
    double size = Math.exp(StatUtils.mean(logs));
    double variance = UNKNOWN * UNKNOWN;
    if (logs.length >= 2) {
      variance =
          Math.max(1e-6, StatUtils.variance(logs))
              * (1 + 1.0 / logs.length)
              * widening(logs.length);
    }
    return new Belief(size, 1 / (variance * size * size));
  }

  /** Approximates (t / z)² at 97.5 %, for a scatter that is estimated from this many devices. */
  private static double widening(int units) {
    double freedom = units - 1;
    return Math.pow(1 + 1.2 / freedom + 2 / (freedom * freedom), 2);
  }

  private static Outlook outlook(
      List<Drift> draws, Series path, double threshold, Forecast.Status status, String basis) {
    double now = path.lastTime();
    double level = path.lastValue();
    DoubleUnaryOperator failedAfter =
        left ->
            draws.stream()
                .mapToDouble(drift -> drift.passed(now, now + left, threshold - level))
                .average()
                .orElseThrow();
    double scale = draws.get(0).span();
    double median = Statistics.solveRising(failedAfter, 0.5, scale);
    double lower = Statistics.solveRising(failedAfter, 0.025, scale);
    double upper = Statistics.solveRising(failedAfter, 0.975, scale);
    return new Outlook(
        Forecast.of(status, median, lower, upper, basis),
        time -> {
          double[] rises =
              draws.stream().mapToDouble(drift -> drift.mean(time) - drift.mean(now)).toArray();
          double[] points = Statistics.plainQuantiles(rises, 0.025, 0.5, 0.975);
          double sigma = Statistics.median(draws.stream().mapToDouble(Drift::sigma).toArray());
          double diffusion = sigma * Math.sqrt(Math.max(0, time - now));
          double scatter = Statistics.Z_975 * Math.hypot(diffusion, Math.sqrt(2) * path.noise());
          return Outlook.Range.around(level, points, scatter);
        });
  }
}
