package io.wearbench.analysis.model.gamma;

import io.wearbench.analysis.model.Statistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.util.MathArrays;

/**
 * Searches for the best process in dimensionless, nearly independent coordinates. These are the
 * logarithms of: ν at the last time, the bend, κ, the typical wear at the last time, and the noise
 * variance. The last two are relative to the observed wear.
 */
record ParameterSearch(TimeLaw law, double span, double wearScale) {
  static final int NOISE = 4;

  private static final String[] NAMES = {"a", "b", "kappa", "lambda", "noise_variance"};
  private static final double[] LOW = logs(1e-2, 1e-2, 0.1, 1e-6, 1e-14);
  private static final double[] HIGH = logs(1e7, 20, 1e8, 1e6, 1e6);
  private static final int MAX_STEPS = 2000;

  static double[] logs(double... values) {
    return DoubleStream.of(values).map(Math::log).toArray();
  }

  /** Without the last coordinate, the process has no noise. */
  GammaProcess process(double[] point) {
    double[] at = clamp(point);
    double total = Math.exp(at[0]);
    double b = law.b(Math.exp(at[1]), span);
    double kappa = Math.exp(at[2]);
    double lambda = kappa * wearScale * Math.exp(at[3]) / total;
    double noiseVariance = at.length > NOISE ? wearScale * wearScale * Math.exp(at[NOISE]) : 0;
    return new GammaProcess(law, law.a(total, b, span), b, kappa, lambda, noiseVariance);
  }

  /**
   * A weak log prior for fits with noise. Strong noise hides the wear's own randomness, and the
   * likelihood alone would then let ν grow without limit. This is the boundary-avoiding prior of
   * Chung et al. (doi:10.1007/s11336-013-9328-2), on the wear's relative deviation 1/√ν.
   */
  double logPrior(GammaProcess process) {
    return -Math.log(process.gain(0, span)) / 2;
  }

  /** {@code tolerance} applies to the function value, and {@code step} to the coordinates. */
  double[] maximise(
      ToDoubleFunction<GammaProcess> value, double[] from, double step, double tolerance) {
    return clamp(
        new SimplexOptimizer(new SimpleValueChecker(-1, tolerance, MAX_STEPS))
            .optimize(
                MaxEval.unlimited(),
                GoalType.MAXIMIZE,
                new InitialGuess(from),
                new NelderMeadSimplex(from.length, step),
                new ObjectiveFunction(
                    point -> {
                      double found = value.applyAsDouble(process(point));
                      return Double.isFinite(found)
                          ? found - MathArrays.distance1(point, clamp(point))
                          : -Double.MAX_VALUE;
                    }))
            .getPoint());
  }

  /** The parameters whose coordinates lie at the end of their range. */
  static List<String> onBounds(double[] point) {
    return IntStream.range(0, NOISE)
        .filter(i -> point[i] < LOW[i] + 0.05 || point[i] > HIGH[i] - 0.05)
        .mapToObj(i -> NAMES[i])
        .toList();
  }

  private static double[] clamp(double[] point) {
    return Statistics.tabulate(point.length, i -> Math.max(LOW[i], Math.min(HIGH[i], point[i])));
  }
}
