package io.wearbench.analysis.model.gamma;

import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The process that best fits some devices, by stochastic EM (the paper's algorithm II).
 *
 * @param logLikelihood of the readings; with noise, this is the filter's estimate
 * @param states each device's estimated true levels
 * @param onBounds the parameters that reached the end of their range
 */
public record GammaFit(
    GammaProcess process, double logLikelihood, List<Series> states, List<String> onBounds) {
  /** With fewer increments, four parameters and the noise cannot be estimated. */
  public static final int MIN_INCREMENTS = 6;

  /** Half of χ²'s 90 % point: the 5 % test of a variance that may be zero. */
  private static final double NOISE_TEST_MARGIN = 1.353;

  /** The numbers of particles, smoothed paths, EM rounds, and points in a path. */
  public record Effort(int particles, int draws, int rounds, int points) {
    public static final Effort THOROUGH = new Effort(300, 40, 30, 128);
    public static final Effort QUICK = new Effort(100, 16, 8, WearPath.MAX_POINTS);
  }

  /** Empty if the paths have too few increments, or do not rise. */
  public static Optional<GammaFit> of(List<Series> paths, TimeLaw law, Effort effort, long seed) {
    return of(paths, WearPath.riseFromZero(paths), law, effort, seed);
  }

  /** Fits by equation 9 alone. Readings that are no higher than an earlier one are left out. */
  public static Optional<GammaFit> withoutNoise(List<Series> paths, TimeLaw law) {
    boolean fromZero = WearPath.riseFromZero(paths);
    List<WearPath> wear =
        paths.stream().map(path -> WearPath.of(path, fromZero, path.size()).risingOnly()).toList();
    return search(wear, law).map(search -> exact(wear, search));
  }

  static Optional<GammaFit> of(
      List<Series> paths, boolean fromZero, TimeLaw law, Effort effort, long seed) {
    List<WearPath> wear =
        paths.stream().map(path -> WearPath.of(path, fromZero, effort.points)).toList();
    Optional<ParameterSearch> search = search(wear, law);
    if (search.isEmpty()) {
      return Optional.empty();
    }
    GammaFit fit = noisy(wear, fromZero, search.get(), effort, Statistics.random(seed));
    if (wear.stream().allMatch(WearPath::risesThroughout)) {
      GammaFit exact = exact(wear, search.get());
      fit = fit.logLikelihood > exact.logLikelihood + NOISE_TEST_MARGIN ? fit : exact;
    }
    return Double.isFinite(fit.logLikelihood) ? Optional.of(fit) : Optional.empty();
  }

  private static Optional<ParameterSearch> search(List<WearPath> paths, TimeLaw law) {
    int increments = 0;
    double maxWear = 0;
    double span = Double.NEGATIVE_INFINITY;
    for (WearPath path : paths) {
      if (path.size() > 0) {
        increments += path.size();
        maxWear = Math.max(maxWear, path.wear(path.size() - 1));
        span = Math.max(span, path.readings().lastTime());
      }
    }
    boolean canFit = increments >= MIN_INCREMENTS && maxWear > 0;
    return canFit ? Optional.of(new ParameterSearch(law, span, maxWear)) : Optional.empty();
  }

  private static GammaFit exact(List<WearPath> paths, ParameterSearch search) {
    List<Increments> increments =
        paths.stream().filter(path -> path.size() > 0).map(Increments::exact).toList();
    ToDoubleFunction<GammaProcess> likelihood = process -> logLikelihood(increments, process);
    double[] point = ParameterSearch.logs(50, 1, 10, 1);
    // A simplex can collapse before the maximum, so the search restarts from its result.
    for (double step : new double[] {1, 0.3, 0.03}) {
      point = search.maximise(likelihood, point, step, 1e-10);
    }
    GammaProcess process = search.process(point);
    return new GammaFit(
        process,
        likelihood.applyAsDouble(process),
        paths.stream().map(WearPath::readings).toList(),
        ParameterSearch.onBounds(point));
  }

  private static GammaFit noisy(
      List<WearPath> all,
      boolean fromZero,
      ParameterSearch search,
      Effort effort,
      UniformRandomProvider random) {
    List<WearPath> paths = new ArrayList<>(all.stream().filter(path -> path.size() > 0).toList());
    double[] point = InitialEstimate.find(paths, search);
    double[] mean = new double[point.length];
    int averaged = (effort.rounds + 1) / 2;
    for (int roundsLeft = effort.rounds; roundsLeft > 0; roundsLeft--) {
      GammaProcess process = search.process(point);
      List<WearFilter.Smoothed> smoothed = new ArrayList<>();
      for (WearPath path : paths) {
        smoothed.add(new WearFilter(process, path, effort.particles, random).smooth(effort.draws));
      }
      point = maximisation(smoothed, search, point);
      if (!fromZero) {

        for (int i = 0; i < paths.size(); i++) {
          paths.set(i, withCorrectedStart(smoothed.get(i)));
        }
      }
      for (int i = 0; roundsLeft <= averaged && i < mean.length; i++) {
        mean[i] += point[i] / averaged;
      }
    }
    GammaProcess process = search.process(mean);
    double logLikelihood = 0;
    List<Series> states = new ArrayList<>();
    Iterator<WearPath> fitted = paths.iterator();
    for (WearPath given : all) {
      if (given.size() == 0) {
        states.add(given.readings());
        continue;
      }
      WearPath path = fitted.next();
      WearFilter filter = new WearFilter(process, path, 2 * effort.particles, random);
      logLikelihood += filter.logLikelihood();
      double[] means = filter.smooth(4 * effort.draws).means();
      states.add(path.readings().withValues(means).map(wear -> wear + path.start()));
    }
    return new GammaFit(process, logLikelihood, states, ParameterSearch.onBounds(mean));
  }

  /** Maximises equation 11, and evaluates equation 12 (whose first term lacks a minus sign). */
  private static double[] maximisation(
      List<WearFilter.Smoothed> smoothed, ParameterSearch search, double[] from) {
    List<Increments> increments = smoothed.stream().map(WearFilter.Smoothed::increments).toList();
    ToDoubleFunction<GammaProcess> posterior =
        process -> search.logPrior(process) + logLikelihood(increments, process);
    double[] best =
        search.maximise(posterior, Arrays.copyOf(from, ParameterSearch.NOISE), 0.05, 1e-2);
    double[] point = Arrays.copyOf(best, from.length);
    double squares = 0;
    int readings = 0;
    for (WearFilter.Smoothed device : smoothed) {
      WearPath path = device.increments().path();
      for (int i = 0; i < path.size(); i++, readings++) {
        double meanSquare = Math.pow(path.wear(i) - device.means()[i], 2) + device.variances()[i];
        squares += path.readings().count(i) * meanSquare;
      }
    }
    point[ParameterSearch.NOISE] =
        Math.log(Math.max(1e-14, squares / readings / Math.pow(search.wearScale(), 2)));
    return point;
  }

  /** Corrects the start level from all readings, because the first reading is noisy too. */
  private static WearPath withCorrectedStart(WearFilter.Smoothed device) {
    WearPath path = device.increments().path();
    double offset =
        IntStream.range(0, path.size()).mapToDouble(i -> path.wear(i) - device.means()[i]).sum();
    return new WearPath(path.origin(), path.start() + offset / (path.size() + 1), path.readings());
  }

  private static double logLikelihood(List<Increments> devices, GammaProcess process) {
    return devices.stream().mapToDouble(device -> device.logLikelihood(process)).sum();
  }
}
