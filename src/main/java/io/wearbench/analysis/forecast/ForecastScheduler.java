package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.Signal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the forecasts that are due from a run's entries, without computing them. A run can thus be
 * replayed quickly, and the few forecasts that are wanted still equal the live ones exactly.
 */
final class ForecastScheduler {
  /** The model learns again when the number of readings has grown by this fraction. */
  private static final double GROWTH = 0.05;

  /**
   * A forecast of one device at one moment. {@code observed} is empty until there is a baseline.
   */
  record Request(
      String device,
      long epochMs,
      Age age,
      Age readAge,
      Optional<ObservedDevice> observed,
      Supplier<Forecast> forecast) {}

  /** The history at one moment. Each indicator has one of the {@code limitScales}. */
  private record TrainingData(
      long readings, long revision, List<Double> limitScales, List<DevicePath> paths) {}

  /** Holds the training data of scheduled forecasts, so that a checkpoint can store it. */
  private static final class Schedule {
    @Nullable TrainingData data;
  }

  /** A predictor that is trained on first use. */
  private final class LazyPredictor {
    final TrainingData data;
    Forecaster.@Nullable Predictor predictor;

    LazyPredictor(TrainingData data) {
      this.data = data;
    }

    Forecast forecast(ObservedDevice observed) {
      if (predictor == null) {
        Map<Signal, Double> scales = new EnumMap<>(Signal.class);
        for (int i = 0; i < trackers.size(); i++) {
          scales.put(trackers.get(i).indicator(), data.limitScales.get(i));
        }
        predictor =
            settings.model().learn(settings.history(run, settings.observe(data.paths), scales));
      }
      return predictor.predict(observed).life();
    }
  }

  private final RunStarted run;
  private final ForecastSettings settings;

  /** The tracker of the main indicator. It is also the first of {@link #trackers}. */
  private final PathTracker tracker;

  private final List<PathTracker> trackers;
  private final Schedule schedule = new Schedule();
  private @Nullable LazyPredictor scheduled;
  private @Nullable LazyPredictor latest;

  ForecastScheduler(RunStarted run, ForecastSettings settings) {
    this.run = run;
    this.settings = settings;
    trackers =
        ForecastSettings.indicators(settings.indicator(), settings.everyCriterion()).stream()
            .map(signal -> new PathTracker(run, signal))
            .toList();
    tracker = trackers.get(0);
  }

  PathTracker tracker() {
    return tracker;
  }

  List<Object> state() {
    return Stream.<Object>concat(trackers.stream(), Stream.of(schedule)).toList();
  }

  List<Request> accept(List<Entry> entries) {
    List<PathTracker.Due> due = tracker.accept(entries);
    trackers.subList(1, trackers.size()).forEach(other -> other.follow(entries));
    if (due.isEmpty()) {
      return List.of();
    }
    if (scheduled == null && schedule.data != null) {
      scheduled = new LazyPredictor(schedule.data);
    }
    LazyPredictor model = renewed(scheduled, GROWTH);
    scheduled = model;
    schedule.data = model.data;
    return due.stream().map(each -> request(each.device(), each.epochMs(), model)).toList();
  }

  /** Requests a forecast outside the schedule. */
  Request request(String device) {
    latest = renewed(latest, 0);
    return request(device, 0, latest);
  }

  private LazyPredictor renewed(@Nullable LazyPredictor model, double growth) {
    long revision = trackers.stream().mapToLong(PathTracker::revision).sum();
    if (model != null
        && model.data.revision == revision
        && (double) tracker.readings() <= (1 + growth) * (double) model.data.readings) {
      return model;
    }
    List<Double> scales = trackers.stream().map(PathTracker::limitScale).toList();
    List<DevicePath> paths =
        tracker.names().stream().flatMap(name -> paths(name).stream()).toList();
    return new LazyPredictor(new TrainingData(tracker.readings(), revision, scales, paths));
  }

  /** The main indicator needs no stop limit, because the settings may give it another. */
  private List<DevicePath> paths(String device) {
    return trackers.stream()
        .filter(each -> each.equals(tracker) || each.hasLimit(device))
        .flatMap(each -> each.path(device).stream())
        .toList();
  }

  private Request request(String device, long epochMs, LazyPredictor model) {
    boolean hasBaseline = tracker.hasBaseline(device);
    Optional<ObservedDevice> observed =
        settings.observe(hasBaseline ? paths(device) : List.of()).stream().findFirst();
    Optional<DeviceEnded> failure =
        tracker
            .end(device)
            .filter(DeviceEnded::failed)
            .filter(
                end ->
                    settings.limit().isEmpty() || !end.reason().equals(settings.indicator().key()));
    double now = tracker.time(device);
    Supplier<Forecast> forecast =
        () -> {
          if (failure.isPresent()) {
            return Forecast.failed("It has failed (" + failure.get().reason() + ").")
                .by(failure.get().reason());
          }
          if (observed.isEmpty() || observed.get().path().size() == 0) {
            return Forecast.tooEarly("The run-in has not yet set a baseline inside the limit.");
          }
          return model.forecast(observed.get()).after(now - observed.get().age());
        };
    return new Request(
        device, epochMs, tracker.age(device), tracker.readAge(device), observed, forecast);
  }
}
