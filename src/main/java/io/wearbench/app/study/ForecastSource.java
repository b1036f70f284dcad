package io.wearbench.app.study;

import io.wearbench.analysis.forecast.DeviceForecast;
import io.wearbench.analysis.forecast.Direction;
import io.wearbench.analysis.forecast.ForecastTime;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.analysis.model.catalogue.Models;
import io.wearbench.analysis.model.gamma.TimeLaw;
import io.wearbench.analysis.model.particle.ParticleForecaster;
import io.wearbench.analysis.model.score.Backtest;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.report.charts.ForecastCharts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A table or a run whose devices are forecast, with the history that the models learn from. */
public abstract class ForecastSource {
  static final String EXPECTED_LIFE = "--expected-life";
  private static final int MAX_TIMES = 10_000;

  /**
   * What the user has chosen for the forecasts.
   *
   * @param threshold as the user typed it, or null for the run's own limit
   * @param expectedLife as the user typed it, or null for none or the run's own
   * @param useStoredHistory whether a run uses its stored history if {@code history} is empty
   * @param useNeighbours whether the devices of the source learn from each other
   * @param seed null for the default seed, or the run's own
   */
  public record Settings(
      @Nullable String threshold,
      @Nullable String expectedLife,
      List<Path> history,
      boolean useStoredHistory,
      boolean useNeighbours,
      List<StressTerm> stresses,
      Optional<Direction> direction,
      Optional<String> groupColumn,
      @Nullable Long seed,
      List<TimeLaw> timeLaws,
      ParticleForecaster.Settings particles) {}

  /** The devices that a backtest forecasts, and the other devices that it may learn from. */
  record BacktestData(List<Backtest.Subject> subjects, History history) {}

  /** The forecasts that each model made in a backtest. Only worn-out devices are forecast. */
  public record BacktestResult(
      int devices, long wornOut, Map<ModelKind, List<Backtest.Trial>> trials) {}

  final PathSource data;
  final Settings settings;
  final Messages messages;
  final Models models;

  ForecastSource(
      PathSource data,
      Settings settings,
      long defaultSeed,
      OptionalDouble expectedLife,
      Messages messages) {
    this.data = data;
    this.settings = settings;
    this.messages = messages;
    long seed = Objects.requireNonNullElse(settings.seed(), defaultSeed);
    models = new Models(seed, settings.timeLaws(), settings.particles(), expectedLife);
  }

  /** Reads an expected life that has no unit. */
  static double plainLife(String typed) {
    double life = OptionNumbers.plain(EXPECTED_LIFE, typed);
    if (!(life > 0)) {
      throw new BadInputException(
          EXPECTED_LIFE, 0, Words.quote(typed) + " is not a life", "Give a number above zero");
    }
    return life;
  }

  private Forecaster model(ModelKind kind) {
    if (settings.expectedLife() != null && kind != ModelKind.AUTO) {
      messages.warn("the model '" + kind.label() + "' ignores " + EXPECTED_LIFE);
    }
    return models.get(kind);
  }

  public static ForecastSource open(PathSource data, Settings settings, Messages messages)
      throws IOException {
    return data.isRun()
        ? new RunSource(data, PastRun.open(data.path()), settings, messages)
        : new TableSource(data, settings, messages);
  }

  /** Forecasts from each typed time. With no times, it forecasts from the last readings. */
  public List<DeviceForecast> forecast(ModelKind kind, List<String> times) throws IOException {
    List<ForecastTime> moments =
        times.stream()
            .map(this::parseMoment)
            .distinct()
            .sorted(Comparator.comparingDouble(ForecastTime::amount))
            .toList();
    if (moments.size() > MAX_TIMES
        || moments.stream().anyMatch(moment -> moment.amount() < 0)
        || moments.stream().map(ForecastTime::inSeconds).distinct().count() > 1) {
      throw new BadInputException(
          "--at",
          0,
          "these are not times to forecast from",
          "Give at most " + MAX_TIMES + ", none below zero, and not cycles and durations together");
    }
    return forecastAt(model(kind), moments.isEmpty() ? List.of(ForecastTime.END) : moments);
  }

  /** Backtests each of the models, or the default model if none is given. */
  public BacktestResult backtest(List<ModelKind> kinds) throws IOException {
    BacktestData input = backtestData();
    long wornOut = input.subjects().stream().filter(Backtest::woreOut).count();
    if (wornOut == 0) {
      throw data.error(
          "no unit crosses the threshold, so no true life is known to score against",
          "Give a --threshold that some units reach after their first reading");
    }
    Map<ModelKind, List<Backtest.Trial>> trials = new LinkedHashMap<>();
    boolean alone = !settings.useNeighbours();
    for (ModelKind kind : kinds.isEmpty() ? List.of(defaultModel()) : kinds) {
      trials.put(kind, Backtest.run(model(kind), input.subjects(), input.history(), alone));
    }
    return new BacktestResult(input.subjects().size(), wornOut, trials);
  }

  public abstract ModelKind defaultModel();

  /** The unit of the remaining life. Empty for a table, where life has the unit of the times. */
  public abstract String lifeUnit();

  /** The names of the tables and runs that the models learn from. */
  public abstract List<String> historyNames();

  public abstract ForecastCharts.Paths paths();

  abstract ForecastTime parseMoment(String typed);

  abstract List<DeviceForecast> forecastAt(Forecaster model, List<ForecastTime> moments)
      throws IOException;

  abstract BacktestData backtestData() throws IOException;
}
