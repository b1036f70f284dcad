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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
      StressSpace space = new StressSpace(history.stresses(), worn, unit);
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
      List<String> names = alike.stream().map(ObservedDevice::name).toList();
      Optional<Fitted> fitted =
          others == 0 ? fit(List.of(unit)) : fits.computeIfAbsent(names, unused -> fit(alike));
      if (fitted.isEmpty()) {
        return new Outlook(
            Forecast.tooEarly("There are too few rising readings to fit a gamma process."));
      }
      String basis = "its own path alone";
      if (others > 0) {
        basis = others + (others == 1 ? " other unit" : " other units");
        basis += taught ? "" : ", none of them far ahead";
      }
      return predict(fitted.get(), unit, history.threshold(), taught, basis);
    };
  }

  private Optional<Fitted> fit(List<ObservedDevice> units) {
    List<Series> paths = units.stream().map(unit -> prepared(unit.path())).toList();
    boolean fromZero = WearPath.riseFromZero(paths);
    Function<TimeLaw, Optional<GammaFit>> fitLaw =
        movingAverage
            ? law -> GammaFit.withoutNoise(paths, law)
            : law -> GammaFit.of(paths, fromZero, law, GammaFit.Effort.QUICK, seed);
    return laws.stream()
        .flatMap(law -> fitLaw.apply(law).stream())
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
    double median = process.remainingLife(states, level, 0.5, scale);
    String law = process.law().name().toLowerCase(Locale.ROOT);
    String text = "From a gamma process with the " + law + " law, fitted to " + basis + ".";
    Forecast.Status status = taught ? Forecast.Status.OK : Forecast.Status.NO_HISTORY;
    List<GammaProcess.State> few = new ArrayList<>();
    for (int i = states.size() / 2 % 4; i < states.size(); i += 4) {
      few.add(states.get(i));
    }
    return new Outlook(
        Forecast.of(status, median, lower, upper, text),
        time -> {
          DoubleUnaryOperator below = wear -> process.below(few, wear, time);
          double[] wear =
              DoubleStream.of(0.025, 0.5, 0.975)
                  .map(chance -> Statistics.solveRising(below, chance, Math.abs(level)))
                  .toArray();
          return Outlook.Range.around(path.start(), wear, noise);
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
    if (alive.length == 0) {
      return new double[] {all[0]};
    }
    return Statistics.tabulate(STATES, i -> alive[(2 * i + 1) * alive.length / (2 * STATES)]);
  }
}
