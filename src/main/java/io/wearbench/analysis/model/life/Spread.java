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
public record Spread(
    String distribution,
    Map<String, Double> parameters,
    double logLikelihood,
    DoubleUnaryOperator density) {
  /**
   * Fits normal, gamma and Weibull distributions, and returns the best first. All three need values
   * that vary, and the last two need positive values.
   */
  public static List<Spread> compare(double[] values) {
    if (!Regression.varies(values)) {
      return List.of();
    }
    double mean = StatUtils.mean(values);
    double sigma = Math.sqrt(StatUtils.populationVariance(values));
    List<Spread> all = new ArrayList<>();
    all.add(
        of(
            "normal",
            Map.of("mean", mean, "sigma", sigma),
            values,
            x -> Standard.NORMAL.logDensity((x - mean) / sigma) - Math.log(sigma)));
    if (StatUtils.min(values) > 0) {
      double gap =
          -DoubleStream.of(values)
              .map(x -> Math.log1p((x - mean) / mean) - (x - mean) / mean)
              .average()
              .orElseThrow();
      // For a large shape, ln(shape) − ψ(shape) is lost in rounding, so its series is used.
      double shape =
          gap < 1e-5
              ? 0.5 / gap + 1.0 / 6
              : Statistics.solveRising(k -> Digamma.value(k) - Math.log(k), -gap, 1 / gap);
      double scale = mean / shape;
      double constant = LogGamma.value(shape) + Math.log(scale);
      all.add(
          of(
              "gamma",
              Map.of("shape", shape, "scale", scale),
              values,
              x -> (shape - 1) * Math.log(x / scale) - x / scale - constant));
      LifeFit.of(
              LifeData.of(DoubleStream.of(values).mapToObj(Life::failure).toList()),
              Family.of(Distribution.WEIBULL))
          .map(fit -> fit.model().curve(Design.SINGLE.level()))
          .ifPresent(
              curve ->
                  all.add(
                      of(
                          "weibull",
                          Map.of("shape", 1 / curve.sigma(), "scale", curve.scale()),
                          values,
                          x ->
                              Standard.EXTREME.logDensity(
                                      (Math.log(x) - curve.location()) / curve.sigma())
                                  - Math.log(curve.sigma() * x))));
    }
    all.sort(Comparator.comparingDouble(spread -> -spread.logLikelihood));
    return all;
  }

  private static Spread of(
      String name,
      Map<String, Double> parameters,
      double[] values,
      DoubleUnaryOperator logDensity) {
    return new Spread(
        name,
        new TreeMap<>(parameters),
        DoubleStream.of(values).map(logDensity).sum(),
        x -> Math.exp(logDensity.applyAsDouble(x)));
  }
}
