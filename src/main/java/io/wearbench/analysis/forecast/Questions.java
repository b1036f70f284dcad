package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunStarted;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the forecasts that are due from a run's entries, without computing them. A run can thus be
 * replayed quickly, and the few forecasts that are wanted still equal the live ones exactly.
 */
final class Questions {
  /** The model learns again when the number of readings has grown by this fraction. */
  private static final double GROWTH = 0.05;

  /** A forecast of one device at one moment. {@code unit} is empty until there is a baseline. */
  record Question(
      String device,
      long epochMs,
      Age age,
      Optional<ObservedDevice> unit,
      Supplier<Forecast> answer) {}

  /** The history at one moment. */
  private record Material(long readings, long turns, double stretch, List<DevicePath> paths) {}

  /** Holds the training data of scheduled forecasts, so that a checkpoint can store it. */
  private static final class Schedule {
    @Nullable Material material;
  }

  /** A predictor that is trained on first use. */
  private final class Lesson {
    final Material material;
    Forecaster.@Nullable Predictor predictor;

    Lesson(Material material) {
      this.material = material;
    }

    Forecast forecast(ObservedDevice unit) {
      if (predictor == null) {
        List<ObservedDevice> devices =
            material.paths.stream().flatMap(path -> recipe.unit(path).stream()).toList();
        predictor = recipe.model().learn(recipe.history(run, devices, material.stretch));
      }
      return predictor.predict(unit).life();
    }
  }

  private final RunStarted run;
  private final Recipe recipe;
  private final Fleet fleet;
  private final Schedule schedule = new Schedule();
  private @Nullable Lesson scheduled;
  private @Nullable Lesson latest;

  Questions(RunStarted run, Recipe recipe) {
    this.run = run;
    this.recipe = recipe;
    fleet = new Fleet(run, recipe.indicator());
  }

  Fleet fleet() {
    return fleet;
  }

  List<Object> state() {
    return List.of(fleet, schedule);
  }

  List<Question> accept(List<Entry> entries) {
    List<Fleet.Due> due = fleet.accept(entries);
    if (due.isEmpty()) {
      return List.of();
    }
    if (scheduled == null && schedule.material != null) {
      scheduled = new Lesson(schedule.material);
    }
    Lesson lesson = renewed(scheduled, GROWTH);
    scheduled = lesson;
    schedule.material = lesson.material;
    return due.stream().map(each -> ask(each.device(), each.epochMs(), lesson)).toList();
  }

  /** Requests a forecast outside the schedule. */
  Question ask(String device) {
    latest = renewed(latest, 0);
    return ask(device, 0, latest);
  }

  private Lesson renewed(@Nullable Lesson lesson, double growth) {
    return lesson == null
            || lesson.material.turns != fleet.turns()
            || (double) fleet.readings() > (1 + growth) * (double) lesson.material.readings
        ? new Lesson(new Material(fleet.readings(), fleet.turns(), fleet.stretch(), fleet.paths()))
        : lesson;
  }

  private Question ask(String device, long epochMs, Lesson lesson) {
    Optional<DevicePath> path = fleet.path(device).filter(unused -> !fleet.awaitsBaseline(device));
    Optional<ObservedDevice> unit = path.flatMap(recipe::unit);
    Optional<DeviceEnded> failure =
        fleet
            .end(device)
            .filter(DeviceEnded::failed)
            .filter(
                end -> recipe.limit().isEmpty() || !end.reason().equals(recipe.indicator().key()));
    double now = fleet.time(device);
    Supplier<Forecast> answer =
        () -> {
          if (failure.isPresent()) {
            return Forecast.failed("It has failed (" + failure.get().reason() + ").");
          }
          if (unit.isEmpty() || unit.get().path().size() == 0) {
            return Forecast.tooEarly("The run-in has not yet set a baseline inside the limit.");
          }
          return lesson.forecast(unit.get()).after(now - unit.get().path().lastTime());
        };
    return new Question(device, epochMs, fleet.age(device), unit, answer);
  }
}
