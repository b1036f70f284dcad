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
  private final Questions questions;
  private final Map<String, Double> doneUpTo;

  /** {@code doneUpTo} gives the age up to which each device's forecasts are already stored. */
  public LiveForecasts(RunStarted run, Recipe recipe, Map<String, Double> doneUpTo) {
    this.run = run;
    this.questions = new Questions(run, recipe);
    this.doneUpTo = doneUpTo;
  }

  /** The objects that hold all accumulated state, for a checkpoint to store or restore. */
  public List<Object> state() {
    return questions.state();
  }

  /** Takes entries that were recorded together, and returns the forecasts that are then due. */
  public List<ForecastMade> accept(List<Entry> entries) {
    List<ForecastMade> forecasts = new ArrayList<>();
    for (Questions.Question question : questions.accept(entries)) {
      if (questions.fleet().time(question.age()) > doneUpTo.getOrDefault(question.device(), 0.0)) {
        answer(question).ifPresent(forecasts::add);
      }
    }
    return forecasts;
  }

  private Optional<ForecastMade> answer(Questions.Question question) {
    try {
      Forecast forecast = question.answer().get();
      return Optional.of(
          new ForecastMade(
              question.epochMs(),
              question.device(),
              question.age().cycle(),
              run.model(),
              forecast.status().label(),
              boxed(forecast.median()),
              boxed(forecast.lower()),
              boxed(forecast.upper()),
              forecast.basis(),
              question.age().timeS(),
              run.forecastUnit()));
    } catch (RuntimeException e) {
      LOG.warn("no forecast for {} at {}", question.device(), question.age(), e);
      return Optional.empty();
    }
  }

  public static @Nullable Double boxed(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }
}
