package io.wearbench.analysis.model.gamma;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Prediction;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StepDetector;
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
  private static final int MAX_DEVICES = 40;
  private static final int PARTICLES = 1000;

  /** The survival function is averaged over this many quantiles of the present wear. */
  private static final int STATES = 40;

  private static final int AVERAGED_READINGS = 5;

  private record Fitted(GammaProcess process, boolean fromZero) {}

  @Override
  public Predictor learn(History history) {
    List<ObservedDevice> worn =
        history.devices().stream()
            .filter(device -> device.path().size() >= 2)
            .filter(
                device -> device.hasFailed() || !new StepDetector(device.path()).explainWholeRise())
            .toList();

    Map<List<String>, Optional<Fitted>> fits = new HashMap<>();
    return device -> {
      StressSpace space = new StressSpace(history.stresses(), worn, device);
      List<ObservedDevice> similar =
          history
              .with(worn.stream().filter(other -> space.areSimilar(device, other)).toList())
              .sample(MAX_DEVICES);
      long others = similar.stream().filter(other -> !other.name().equals(device.name())).count();
      boolean hasHistory = similar.stream().anyMatch(other -> history.isFurtherWorn(other, device));
      Optional<Forecast> fallback =
          hasHistory
              ? Optional.empty()
              : Trend.fallbackForecast(device.path(), history.threshold());
      if (fallback.isPresent()) {
        return new Prediction(fallback.get());
      }
      List<String> names = similar.stream().map(ObservedDevice::name).toList();
      Optional<Fitted> fitted =
          others == 0 ? fit(List.of(device)) : fits.computeIfAbsent(names, unused -> fit(similar));
      if (fitted.isEmpty()) {
        return new Prediction(
            Forecast.tooEarly("There are too few rising readings to fit a gamma process."));
      }
      String basis = "its own path alone";
      if (others > 0) {
        basis = others + (others == 1 ? " other unit" : " other units");
        basis += hasHistory ? "" : ", none of them far ahead";
      }
      return predict(fitted.get(), device, history.threshold(), hasHistory, basis);
    };
  }

  private Optional<Fitted> fit(List<ObservedDevice> devices) {
    List<Series> paths = devices.stream().map(device -> prepared(device.path())).toList();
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
    Series points = path.binned(WearPath.MAX_POINTS);
    double[] raw = points.values();
    double[] smooth = new double[raw.length];
    for (int i = 0; i < raw.length; i++) {
      int halfWidth = Math.min(AVERAGED_READINGS / 2, Math.min(i, raw.length - 1 - i));
      smooth[i] = StatUtils.mean(raw, i - halfWidth, 2 * halfWidth + 1);
    }
    return points.withValues(smooth);
  }

  private Prediction predict(
      Fitted fitted, ObservedDevice device, double threshold, boolean hasHistory, String basis) {
    GammaProcess process = fitted.process;
    WearPath path = WearPath.of(prepared(device.path()), fitted.fromZero, WearPath.MAX_POINTS);
    double now = device.path().lastTime();
    double level = threshold - path.start();
    List<GammaProcess.State> states =
        DoubleStream.of(presentWear(process, path, level))
            .mapToObj(wear -> new GammaProcess.State(path.origin(), now, wear))
            .toList();
    double scale = now > 0 ? now : typicalTime(process);
    double noise = Statistics.Z_975 * Math.sqrt(process.noiseVariance());
    double lower = process.remainingLife(states, level, 0.025, scale);
    double upper = process.remainingLife(states, level, 0.975, scale);
    if (!hasHistory) {
      // No device has confirmed the law up to the limit, so a straight line is still possible.
      Trend trend = Trend.of(device.path()).orElseThrow();
      double gap = threshold - device.path().lastValue();
      lower = Math.min(lower, gap / (trend.slope() + trend.margin()));
      upper = Math.max(upper, gap / (trend.slope() - trend.margin()));
    }
    double median = process.remainingLife(states, level, 0.5, scale);
    String law = process.law().name().toLowerCase(Locale.ROOT);
    String text = "From a gamma process with the " + law + " law, fitted to " + basis + ".";
    Forecast.Status status = hasHistory ? Forecast.Status.OK : Forecast.Status.NO_HISTORY;
    List<GammaProcess.State> few = new ArrayList<>();
    for (int i = states.size() / 2 % 4; i < states.size(); i += 4) {
      few.add(states.get(i));
    }
    return new Prediction(
        Forecast.of(status, median, lower, upper, text),
        time -> {
          DoubleUnaryOperator below = wear -> process.probabilityBelow(few, wear, time);
          double[] wear =
              DoubleStream.of(0.025, 0.5, 0.975)
                  .map(
                      probability ->
                          Statistics.solveIncreasing(below, probability, Math.abs(level)))
                  .toArray();
          return Prediction.Range.around(path.start(), wear, noise);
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
    double[] all = new WearFilter(process, path, PARTICLES, Statistics.random(seed)).presentWear();
    double[] alive = DoubleStream.of(all).filter(wear -> wear < level).toArray();
    if (alive.length == 0) {
      return new double[] {all[0]};
    }
    return Statistics.tabulate(STATES, i -> alive[(2 * i + 1) * alive.length / (2 * STATES)]);
  }
}
