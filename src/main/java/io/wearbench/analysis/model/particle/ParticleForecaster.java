package io.wearbench.analysis.model.particle;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Prediction;
import io.wearbench.analysis.model.Resampling;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.Trend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Filters the device's own path, and extrapolates each particle to the threshold. */
public record ParticleForecaster(Settings settings, long seed) implements Forecaster {
  /** More readings are averaged, which keeps their information and bounds the work. */
  private static final int MAX_POINTS = 48;

  /** A fraction of the distance to the threshold. It keeps weights finite without noise. */
  private static final double MIN_NOISE = 1e-4;

  private static final double LONGEST_AGES = 1e4;

  /**
   * The settings of the filter.
   *
   * @param auxiliary true for the auxiliary filter with kernel smoothing, false for plain SIR
   * @param thresholdSpread the deviation of the level at which a device really fails; if empty, it
   *     is estimated from the last levels of failed devices
   */
  public record Settings(
      boolean auxiliary, Resampling resampling, int particles, OptionalDouble thresholdSpread) {
    public static final Settings DEFAULT =
        new Settings(true, Resampling.SYSTEMATIC, 1000, OptionalDouble.empty());
  }

  @Override
  public Predictor learn(History history) {
    double spread = settings.thresholdSpread.orElseGet(() -> failureLevelSpread(history));
    return device ->
        Trend.fallbackForecast(device.path(), history.threshold())
            .map(Prediction::new)
            .orElseGet(() -> predict(device.path(), history.threshold(), spread));
  }

  private static double failureLevelSpread(History history) {
    DoubleStream shortfalls =
        history.devices().stream()
            .filter(ObservedDevice::hasFailed)
            .mapToDouble(
                device -> device.path().at(device.life().orElseThrow()) - history.threshold());
    return Math.sqrt(shortfalls.map(gap -> Math.pow(Math.min(0, gap), 2)).average().orElse(0));
  }

  private Prediction predict(Series path, double threshold, double thresholdSpread) {
    double age = path.lastTime();
    double start = StatUtils.min(path.values());
    double distance = threshold - start;
    Series binned = path.binned(MAX_POINTS);
    Series scaled =
        new Series(
            DoubleStream.of(binned.times()).map(time -> time / age).toArray(),
            DoubleStream.of(binned.values()).map(level -> (level - start) / distance).toArray(),
            binned.counts());
    UniformRandomProvider random = Statistics.random(seed);
    double noise = Math.max(MIN_NOISE, path.noise() / distance);
    Particles particles = new ParticleFilter(scaled, noise, settings, random).particles();
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    List<DoubleUnaryOperator> futures =
        IntStream.range(0, particles.count)
            .mapToObj(i -> future(particles, i, random, normal))
            .toList();
    double[] lives =
        futures.stream()
            .mapToDouble(
                future ->
                    age * timeToReach(future, limit(future, thresholdSpread / distance, normal)))
            .sorted()
            .toArray();
    double[] scatter = Statistics.tabulate(futures.size(), i -> noise * normal.sample());
    return new Prediction(
        Forecast.of(
            Forecast.Status.NO_HISTORY,
            quantile(lives, 0.5),
            quantile(lives, 0.025),
            quantile(lives, 0.975),
            basis(particles)),
        time -> {
          double[] levels = new double[futures.size()];
          Arrays.setAll(
              levels,
              i -> start + distance * (futures.get(i).applyAsDouble(time / age - 1) + scatter[i]));
          Arrays.sort(levels);
          return new Prediction.Range(quantile(levels, 0.025), quantile(levels, 0.975));
        });
  }

  /** Draws a future path: steps continue at their rate, the level wanders, a knee may begin. */
  private static DoubleUnaryOperator future(
      Particles particles, int i, UniformRandomProvider random, ContinuousSampler normal) {
    DoubleUnaryOperator smooth = particles.future(i, normal::sample);
    double wander = normal.sample() * Math.sqrt(particles.wanderVariances[i]);
    // A single step gives no rate, because it may come from a restart.
    double stepping =
        particles.steps[i] < 2
            ? 0
            : Math.max(0, particles.stepSums[i]) * -Math.log1p(-random.nextDouble());
    double kneeAge =
        particles.isInKnee(i)
            ? Double.MAX_VALUE
            : Math.pow(1 - random.nextDouble(), -1 / ParticleFilter.KNEES_PER_AGE);
    DoubleUnaryOperator knee = Particles.futureKnee(normal::sample, kneeAge);
    return elapsed ->
        smooth.applyAsDouble(elapsed)
            + wander * Math.sqrt(elapsed)
            + stepping * elapsed
            + knee.applyAsDouble(1 + elapsed - kneeAge);
  }

  /** Draws a failure level. The device has not failed, so that lies above its present level. */
  private static double limit(DoubleUnaryOperator future, double spread, ContinuousSampler normal) {
    double level = future.applyAsDouble(0);
    for (int tries = 0; tries < 20 && spread > 0; tries++) {
      double limit = 1 + spread * normal.sample();
      if (limit > level) {
        return limit;
      }
    }
    return 1;
  }

  private static double timeToReach(DoubleUnaryOperator future, double limit) {
    double low = 0;
    double high = 1.0 / 64;
    for (; future.applyAsDouble(high) < limit; high *= 2) {
      if (high > LONGEST_AGES) {
        return Double.POSITIVE_INFINITY;
      }
      low = high;
    }
    // Time 0 always counts as before the crossing, even if the drawn level is past the limit.
    UnivariateFunction side = time -> time == 0 || future.applyAsDouble(time) < limit ? -1 : 1;
    return new BisectionSolver((high - low) / 4096).solve(Integer.MAX_VALUE, side, low, high);
  }

  private static double quantile(double[] sorted, double fraction) {
    return sorted[(int) (fraction * sorted.length)];
  }

  private static String basis(Particles particles) {
    Predicate<IntPredicate> mostParticles =
        test -> IntStream.range(0, particles.count).filter(test).count() > particles.count * 3L / 4;
    List<String> seen = new ArrayList<>();
    if (mostParticles.test(particles::settles)) {
      seen.add("a settling start");
    }
    if (mostParticles.test(i -> particles.steps[i] > 0)) {
      seen.add(mostParticles.test(i -> particles.steps[i] > 1) ? "steps" : "a step");
    }
    if (mostParticles.test(particles::isInKnee)) {
      seen.add("a knee");
    }
    return "From a particle filter on its own path"
        + (seen.isEmpty() ? "." : ", which shows " + String.join(" and ", seen) + ".");
  }
}
