package io.wearbench.analysis.study;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.wiener.Bootstrap;
import io.wearbench.analysis.model.wiener.FirstPassage;
import io.wearbench.analysis.model.wiener.WienerFit;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The time for new devices to reach a limit at one condition, with bootstrap intervals. */
public final class WienerLifetime {
  private static final int CURVE_POINTS = 60;

  /** The resamples share their random numbers, so that their differences need few paths. */
  private static final int PATHS_PER_RESAMPLE = 250;

  public record Point(double time, Interval reliability) {}

  private final WienerStudy.Condition condition;
  private final Bootstrap bootstrap;
  private final FirstPassage best;
  private final List<FirstPassage> resampled;

  /** {@code limit} maps a device's start level to the level at which it has worn out. */
  public WienerLifetime(
      WienerStudy study, WienerStudy.Condition condition, DoubleUnaryOperator limit) {
    this.condition = condition;
    bootstrap = study.bootstrap();
    BiFunction<WienerFit, Integer, FirstPassage> passage =
        (fit, paths) -> {
          double distance = distance(study, limit, fit.startMean());
          return new FirstPassage(
              study.drift(fit, condition.factors()),
              Math.max(Double.MIN_NORMAL, distance),
              Math.abs(distance(study, limit, fit.startMean() + fit.startSpread()) - distance),
              paths,
              study.settings().seed());
        };
    best = passage.apply(study.fit(), study.settings().paths());
    resampled =
        bootstrap.fits().stream().map(fit -> passage.apply(fit, PATHS_PER_RESAMPLE)).toList();
  }

  /** The distance to the limit from a start with the fit's sign. Negative if already past it. */
  public static double distance(WienerStudy study, DoubleUnaryOperator limit, double start) {
    int sign = study.direction().sign();
    return sign * limit.applyAsDouble(sign * start) - start;
  }

  public WienerStudy.Condition condition() {
    return condition;
  }

  public Interval quantile(double fraction) {
    return interval(passage -> passage.quantile(fraction));
  }

  /** The point estimate of a quantile, without its interval. */
  public double bestQuantile(double fraction) {
    return best.quantile(fraction);
  }

  /** The reliability at even steps of ln(time), where the band is neither 1 nor 0. */
  public List<Point> curve() {
    Interval early = quantile(0.002);
    Interval late = quantile(0.998);
    double median = best.quantile(0.5);
    if (!(median > 0 && Double.isFinite(median))) {
      return List.of();
    }
    double from =
        Math.max(median / 1000, Double.isNaN(early.lower()) ? early.value() : early.lower());
    double to = Math.min(median * 100, Double.isNaN(late.upper()) ? late.value() : late.upper());
    return DoubleStream.of(Statistics.evenlySpaced(Math.log(from), Math.log(to), CURVE_POINTS))
        .map(Math::exp)
        .mapToObj(time -> new Point(time, interval(passage -> passage.reliability(time))))
        .toList();
  }

  private Interval interval(ToDoubleFunction<FirstPassage> quantity) {
    return bootstrap.around(
        quantity.applyAsDouble(best), resampled.stream().mapToDouble(quantity).toArray());
  }
}
