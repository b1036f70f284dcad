package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.RunStarted;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Forecasts each device at a fixed interval of cycles, or at each read-out of its indicator. */
public final class LiveForecasts {
  private static final Logger LOG = LoggerFactory.getLogger(LiveForecasts.class);

  private final RunStarted run;
  private final ForecastScheduler scheduler;
  private final Map<String, Double> doneUpTo;

  /** {@code doneUpTo} gives the age up to which each device's forecasts are already stored. */
  public LiveForecasts(RunStarted run, ForecastSettings settings, Map<String, Double> doneUpTo) {
    this.run = run;
    this.scheduler = new ForecastScheduler(run, settings);
    this.doneUpTo = doneUpTo;
  }

  /** The objects that hold all accumulated state, for a checkpoint to store or restore. */
  public List<Object> state() {
    return scheduler.state();
  }

  /** Takes entries that were recorded together, and returns the forecasts that are then due. */
  public List<ForecastMade> accept(List<Entry> entries) {
    List<ForecastMade> forecasts = new ArrayList<>();
    for (ForecastScheduler.Request request : scheduler.accept(entries)) {
      if (scheduler.tracker().time(request.age()) > doneUpTo.getOrDefault(request.device(), 0.0)) {
        compute(request).ifPresent(forecasts::add);
      }
    }
    return forecasts;
  }

  private Optional<ForecastMade> compute(ForecastScheduler.Request request) {
    try {
      Forecast forecast = request.forecast().get();
      return Optional.of(
          new ForecastMade(
              request.epochMs(),
              request.device(),
              request.age().cycle(),
              run.model(),
              forecast.status().label(),
              boxed(forecast.median()),
              boxed(forecast.lower()),
              boxed(forecast.upper()),
              forecast.basis(),
              request.age().timeS(),
              run.forecastUnit(),
              forecast.criterion().isEmpty() ? null : forecast.criterion()));
    } catch (RuntimeException e) {
      LOG.warn("no forecast for {} at {}", request.device(), request.age(), e);
      return Optional.empty();
    }
  }

  public static @Nullable Double boxed(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }
}
