package io.wearbench.analysis.model.gamma;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Outlook;
import io.wearbench.analysis.model.PathSteps;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StressSpace;
import io.wearbench.analysis.model.Trend;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Fits a gamma process to the devices at a similar stress, or to the device alone if there are
 * none. The device's wear is then filtered from its readings.
 *
 * @param laws the time laws to try; the best fit is used
 * @param movingAverage the paper's baseline: smooth the readings, then assume that they have no
 *     noise
 */
public record GammaForecaster(List<TimeLaw> laws, boolean movingAverage, long seed)
    implements Forecaster {
  private static final int MOST_UNITS = 40;
  private static final int PARTICLES = 1000;

  /** The survival function is averaged over this many quantiles of the present wear. */
  private static final int STATES = 40;

  private static final int AVERAGED_READINGS = 5;

  private record Fitted(GammaProcess process, boolean fromZero) {}

  @Override
  public Predictor learn(History history) {
    List<ObservedDevice> worn =
        history.units().stream()
            .filter(unit -> unit.path().size() >= 2)
            .filter(unit -> unit.hasFailed() || !new PathSteps(unit.path()).areAllOfTheRise())
            .toList();

    Map<List<String>, Optional<Fitted>> fits = new HashMap<>();
    return unit -> {
      StressSpace space =
          new StressSpace(
              history.stresses(), Stream.concat(worn.stream(), Stream.of(unit)).toList());
      List<ObservedDevice> alike =
          history
              .with(worn.stream().filter(other -> space.areAlike(unit, other)).toList())
              .sample(MOST_UNITS);
      long others = alike.stream().filter(other -> !other.name().equals(unit.name())).count();
      boolean taught = alike.stream().anyMatch(other -> history.isAhead(other, unit));
      Optional<Forecast> objection =
          taught ? Optional.empty() : Trend.objection(unit.path(), history.threshold());
      if (objection.isPresent()) {
        return new Outlook(objection.get());
      }
      Optional<Fitted> fitted =
          others == 0
              ? fit(List.of(unit))
              : fits.computeIfAbsent(
                  alike.stream().map(ObservedDevice::name).toList(), unused -> fit(alike));
      String basis =
          others == 0
              ? "its own path alone"
              : others
                  + (others == 1 ? " other unit" : " other units")
                  + (taught ? "" : ", none of them far ahead");
      return fitted
          .map(fit -> predict(fit, unit, history.threshold(), taught, basis))
          .orElse(
              new Outlook(
                  Forecast.tooEarly("There are too few rising readings to fit a gamma process.")));
    };
  }

  private Optional<Fitted> fit(List<ObservedDevice> units) {
    List<Series> paths = units.stream().map(unit -> prepared(unit.path())).toList();
    boolean fromZero = WearPath.riseFromZero(paths);
    return laws.stream()
        .flatMap(
            law ->
                (movingAverage
                        ? GammaFit.withoutNoise(paths, law)
                        : GammaFit.of(paths, fromZero, law, GammaFit.Effort.QUICK, seed))
                    .stream())
        .max(Comparator.comparingDouble(GammaFit::logLikelihood))
        .map(fit -> new Fitted(fit.process(), fromZero));
  }

  /** Applies a centred moving average, if one is wanted. The window narrows towards the ends. */
  private Series prepared(Series path) {
    if (!movingAverage) {
      return path;
    }
    Series points = path.binned(WearPath.MOST_POINTS);
    double[] raw = points.values();
    double[] smooth = new double[raw.length];
    for (int i = 0; i < raw.length; i++) {
      int reach = Math.min(AVERAGED_READINGS / 2, Math.min(i, raw.length - 1 - i));
      smooth[i] = StatUtils.mean(raw, i - reach, 2 * reach + 1);
    }
    return points.withValues(smooth);
  }

  private Outlook predict(
      Fitted fitted, ObservedDevice unit, double threshold, boolean taught, String basis) {
    GammaProcess process = fitted.process;
    WearPath path = WearPath.of(prepared(unit.path()), fitted.fromZero, WearPath.MOST_POINTS);
    double now = unit.path().lastTime();
    double level = threshold - path.start();
    List<GammaProcess.State> states =
        DoubleStream.of(presentWear(process, path, level))
            .mapToObj(wear -> new GammaProcess.State(path.origin(), now, wear))
            .toList();
    double scale = now > 0 ? now : typicalTime(process);
    double noise = Statistics.Z_975 * Math.sqrt(process.noiseVariance());
    double lower = process.remainingLife(states, level, 0.025, scale);
    double upper = process.remainingLife(states, level, 0.975, scale);
    if (!taught) {
      // No device has confirmed the law up to the limit, so a straight line is still possible.
      Trend trend = Trend.of(unit.path()).orElseThrow();
      double gap = threshold - unit.path().lastValue();
      lower = Math.min(lower, gap / (trend.slope() + trend.margin()));
      upper = Math.max(upper, gap / (trend.slope() - trend.margin()));
    }
    return new Outlook(
        Forecast.of(
            taught ? Forecast.Status.OK : Forecast.Status.NO_HISTORY,
            process.remainingLife(states, level, 0.5, scale),
            lower,
            upper,
            "From a gamma process with the "
                + process.law().name().toLowerCase(Locale.ROOT)
                + " law, fitted to "
                + basis
                + "."),
        time -> {
          List<GammaProcess.State> few =
              IntStream.range(0, states.size())
                  .filter(i -> i % 4 == states.size() / 2 % 4)
                  .mapToObj(states::get)
                  .toList();
          double[] wear =
              DoubleStream.of(0.025, 0.5, 0.975)
                  .map(
                      chance ->
                          Statistics.solveRising(
                              x -> process.below(few, x, time), chance, Math.abs(level)))
                  .toArray();
          return new Outlook.Range(
              path.start() + wear[1] - Math.hypot(noise, wear[1] - wear[0]),
              path.start() + wear[1] + Math.hypot(noise, wear[2] - wear[1]));
        });
  }

  /** The time at which ν reaches 1. */
  private static double typicalTime(GammaProcess process) {
    return process.law() == TimeLaw.POWER
        ? Math.pow(process.a(), -1 / process.b())
        : 1 / process.b();
  }

  /** The device has not failed, so wear beyond {@code level} is ruled out (equation 14). */
  private double[] presentWear(GammaProcess process, WearPath path, double level) {
    if (process.noiseVariance() == 0) {
      return new double[] {
        IntStream.range(0, path.size()).mapToDouble(path::wear).reduce(0, Math::max)
      };
    }
    double[] all = new WearFilter(process, path, PARTICLES, Statistics.random(seed)).present();
    double[] alive = DoubleStream.of(all).filter(wear -> wear < level).toArray();
    return alive.length == 0
        ? new double[] {all[0]}
        : IntStream.range(0, STATES)
            .mapToDouble(i -> alive[(2 * i + 1) * alive.length / (2 * STATES)])
            .toArray();
  }
}
