package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.Trend;
import io.wearbench.analysis.model.score.Backtest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes forecasts for the devices of a table.
 *
 * @param earlier devices whose complete paths are known at every forecast time
 * @param direction empty to infer the direction from the readings
 * @param neighbours whether the table's devices are used as history for each other
 */
public record TableStudy(
    List<TableDevice> devices,
    List<TableDevice> earlier,
    double threshold,
    Optional<Direction> direction,
    List<StressTerm> stresses,
    boolean neighbours) {
  /** Returns the forecasts sorted by device and then by time. */
  public List<DeviceForecast> forecasts(Forecaster model, List<ForecastTime> moments) {
    List<List<DeviceForecast>> byMoment =
        moments.stream().map(moment -> forecastsAt(model, moment.amount())).toList();
    return IntStream.range(0, devices.size())
        .boxed()
        .flatMap(i -> byMoment.stream().map(made -> made.get(i)))
        .toList();
  }

  public List<Backtest.Subject> subjects() {
    Direction trend = directionOf(devices);
    List<Backtest.Subject> subjects = new ArrayList<>();
    for (TableDevice device : devices) {
      Series readings = trend.rising(device.readings());
      subjects.add(Backtest.Subject.of(device.observe(trend, threshold), readings, device.group()));
    }
    return subjects;
  }

  /** Counts the earlier devices that are useless because they begin at or past the threshold. */
  public long countFailedAtStart() {
    History history = history();
    return history.devices().stream()
        .filter(device -> device.path().size() > 0 && device.path().value(0) >= history.threshold())
        .count();
  }

  /** The history of the earlier devices alone. */
  public History history() {
    return history(directionOf(devices), List.of());
  }

  private List<DeviceForecast> forecastsAt(Forecaster model, double time) {
    List<TableDevice> known = devices.stream().map(device -> device.upTo(time)).toList();
    Direction trend = directionOf(known);
    List<ObservedDevice> rising =
        known.stream().map(device -> device.observe(trend, threshold)).toList();
    Forecaster.Predictor predictor = model.learn(history(trend, neighbours ? rising : List.of()));
    List<DeviceForecast> made = new ArrayList<>();
    for (ObservedDevice device : rising) {
      OptionalDouble last =
          device.path().size() == 0
              ? OptionalDouble.empty()
              : OptionalDouble.of(device.path().lastTime());
      double from = Double.isFinite(time) ? time : last.orElse(0);
      Forecast forecast = predictor.predict(device).life().after(from - last.orElse(from));
      made.add(new DeviceForecast(device.name(), from, from, last, forecast));
    }
    return made;
  }

  private History history(Direction trend, List<ObservedDevice> more) {
    Stream<ObservedDevice> past = earlier.stream().map(device -> device.observe(trend, threshold));
    return new History(
        Stream.concat(past, more.stream()).toList(), trend.sign() * threshold, stresses);
  }

  private Direction directionOf(List<TableDevice> known) {
    return direction.orElseGet(
        () -> inferDirection(known.stream().map(TableDevice::readings).toList()));
  }

  /** Earlier devices count only if the table's own paths do not show the direction. */
  private Direction inferDirection(List<Series> own) {
    Direction trend = Direction.towards(threshold, own);
    return earlier.isEmpty() || halfOrMoreMove(own, trend)
        ? trend
        : Direction.towards(
            threshold,
            Stream.concat(own.stream(), earlier.stream().map(TableDevice::readings)).toList());
  }

  private static boolean halfOrMoreMove(List<Series> paths, Direction trend) {
    Predicate<Series> moves =
        path -> path.size() >= Trend.MIN_POINTS && Trend.of(trend.rising(path)).isPresent();
    return 2 * paths.stream().filter(moves).count() >= paths.size();
  }
}
