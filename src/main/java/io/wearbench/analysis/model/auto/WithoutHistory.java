package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Prediction;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.StepDetector;
import io.wearbench.analysis.model.Trend;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.StatUtils;

/** Decides whether a device's own paths allow a forecast, and makes it. */
final class WithoutHistory {
  /** A clear rise is this fraction of the way to the limit, and this multiple of the noise. */
  private static final double MIN_RISE = 0.01;

  private static final double NOISE_FACTOR = 6;

  /** Fewer readings do not show their noise. */
  private static final int MIN_NOISE_POINTS = 8;

  private static final int GROUPS = 16;

  private final History history;
  private final WearScale scale;
  private final OptionalDouble expectedLife;

  WithoutHistory(History history, OptionalDouble expectedLife) {
    this.history = history;
    this.expectedLife = expectedLife;
    scale = WearScale.alone(history);
  }

  LifeExpectation expectation() {
    return new LifeExpectation(expectedLife);
  }

  Prediction predict(ObservedDevice device) {
    boolean mayForecast =
        expectedLife.isPresent() || device.paths().values().stream().anyMatch(this::showsWear);
    Optional<OwnPathForecast> made =
        mayForecast ? match(device, criterion -> true) : Optional.empty();
    if (made.isEmpty()) {
      return new Prediction(
          Trend.fallbackForecast(device.path(), history.threshold()).orElseThrow());
    }
    String basis =
        "From its own readings"
            + (expectedLife.isPresent() ? ", the expected life" : "")
            + " and the usual shapes of wear, with no history of a unit that has failed or is far"
            + " ahead.";
    Remaining remaining = made.get().remaining();
    Optional<Forecast> drift =
        history.background().isRun()
            ? Optional.empty()
            : SlowingDrift.forecast(device.path(), history.threshold(), remaining.lower());
    return drift.isPresent()
        ? new Prediction(drift.get())
        : new Prediction(
            remaining.toForecast(Forecast.Status.NO_HISTORY, basis),
            scale.levels(device.path(), made.get()::levelAt));
  }

  /** A path shows wear if it has a rising trend, or has clearly risen from its lowest level. */
  boolean showsWear(Series path) {
    if (Trend.fallbackForecast(path, history.threshold()).isEmpty()) {
      return true;
    }
    if (path.size() < MIN_NOISE_POINTS || new StepDetector(path).explainWholeRise()) {
      return false;
    }
    Series means = path.groupMeans(GROUPS);
    double rise = means.lastValue() - StatUtils.min(means.values());
    double noise = path.noise() / Math.sqrt(means.count(0));
    return rise > Math.max(MIN_RISE * (history.threshold() - means.value(0)), NOISE_FACTOR * noise);
  }

  boolean drifts(String criterion) {
    return history.background().drifting().contains(criterion);
  }

  /** Maps a life to the log-likelihood of one indicator's path, under the usual shapes. */
  DoubleUnaryOperator evidence(ObservedDevice device, String criterion) {
    return matchOne(device, criterion)
        .<DoubleUnaryOperator>map(match -> life -> Math.log(match.likelihood(life)))
        .orElse(life -> 0);
  }

  /** Forecasts from the chosen criteria. Empty if none has a reading after its baseline. */
  Optional<OwnPathForecast> match(ObservedDevice device, Predicate<String> chosen) {
    Map<String, ShapeMatch> matches = new LinkedHashMap<>();
    for (String criterion : device.paths().keySet()) {
      if (chosen.test(criterion)) {
        matchOne(device, criterion).ifPresent(match -> matches.put(criterion, match));
      }
    }
    return matches.isEmpty()
        ? Optional.empty()
        : Optional.of(new OwnPathForecast(matches, device.age(), expectation()));
  }

  private Optional<ShapeMatch> matchOne(ObservedDevice device, String criterion) {
    Series path = scale.normalise(device.only(criterion)).path();
    double baselineTime = history.background().isRun() ? 0 : path.time(0);
    ShapePrior prior = drifts(criterion) ? ShapePrior.DRIFT : ShapePrior.FATIGUE;
    return path.lastTime() > baselineTime
        ? Optional.of(new ShapeMatch(path, baselineTime, prior))
        : Optional.empty();
  }
}
