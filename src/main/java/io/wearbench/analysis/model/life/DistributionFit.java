package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Regression;
import io.wearbench.analysis.model.Statistics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;

/** A distribution fitted to plain readings by maximum likelihood, with its parameters by name. */
public record DistributionFit(
    String distribution,
    Map<String, Double> parameters,
    double logLikelihood,
    DoubleUnaryOperator density) {
  /**
   * Fits normal, gamma and Weibull distributions, and returns the best first. All three need values
   * that vary, and the last two need positive values.
   */
  public static List<DistributionFit> compare(double[] values) {
    if (!Regression.varies(values)) {
      return List.of();
    }
    List<DistributionFit> fits = new ArrayList<>(List.of(normal(values)));
    if (StatUtils.min(values) > 0) {
      fits.add(gamma(values));
      LifeData data = LifeData.of(DoubleStream.of(values).mapToObj(Life::failure).toList());
      LifeFit.of(data, Family.of(Distribution.WEIBULL))
          .ifPresent(
              fit -> fits.add(weibull(values, fit.model().curve(Design.SINGLE.unitWeights()))));
    }
    fits.sort(Comparator.comparingDouble(fit -> -fit.logLikelihood));
    return fits;
  }

  private static DistributionFit normal(double[] values) {
    double mean = StatUtils.mean(values);
    double sigma = Math.sqrt(StatUtils.populationVariance(values));
    DoubleUnaryOperator logDensity =
        x -> StandardDistribution.NORMAL.logDensity((x - mean) / sigma) - Math.log(sigma);
    return of("normal", Map.of("mean", mean, "sigma", sigma), values, logDensity);
  }

  private static DistributionFit gamma(double[] values) {
    double mean = StatUtils.mean(values);
    DoubleStream relative = DoubleStream.of(values).map(x -> (x - mean) / mean);
    double gap = -relative.map(x -> Math.log1p(x) - x).average().orElseThrow();
    // For a large shape, ln(shape) − ψ(shape) is lost in rounding, so its series is used.
    double shape =
        gap < 1e-5
            ? 0.5 / gap + 1.0 / 6
            : Statistics.solveIncreasing(k -> Digamma.value(k) - Math.log(k), -gap, 1 / gap);
    double scale = mean / shape;
    double constant = LogGamma.value(shape) + Math.log(scale);
    DoubleUnaryOperator logDensity = x -> (shape - 1) * Math.log(x / scale) - x / scale - constant;
    return of("gamma", Map.of("shape", shape, "scale", scale), values, logDensity);
  }

  private static DistributionFit weibull(double[] values, LifeCurve curve) {
    double sigma = curve.sigma();
    DoubleUnaryOperator logDensity =
        x ->
            StandardDistribution.EXTREME.logDensity((Math.log(x) - curve.location()) / sigma)
                - Math.log(sigma * x);
    return of("weibull", Map.of("shape", 1 / sigma, "scale", curve.scale()), values, logDensity);
  }

  private static DistributionFit of(
      String name,
      Map<String, Double> parameters,
      double[] values,
      DoubleUnaryOperator logDensity) {
    double logLikelihood = DoubleStream.of(values).map(logDensity).sum();
    return new DistributionFit(
        name, new TreeMap<>(parameters), logLikelihood, logDensity.andThen(Math::exp));
  }
}
