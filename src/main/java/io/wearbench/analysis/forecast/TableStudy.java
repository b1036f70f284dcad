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
    List<Specimen> units,
    List<Specimen> earlier,
    double threshold,
    Optional<Direction> direction,
    List<StressTerm> stresses,
    boolean neighbours) {
  /** Returns the forecasts sorted by device and then by time. */
  public List<DeviceForecast> forecasts(Forecaster model, List<Moment> moments) {
    List<List<DeviceForecast>> byMoment =
        moments.stream().map(moment -> forecastsAt(model, moment.amount())).toList();
    return IntStream.range(0, units.size())
        .boxed()
        .flatMap(i -> byMoment.stream().map(made -> made.get(i)))
        .toList();
  }

  public List<Backtest.Subject> subjects() {
    Direction way = directionOf(units);
    List<Backtest.Subject> subjects = new ArrayList<>();
    for (Specimen unit : units) {
      Series readings = way.rising(unit.readings());
      subjects.add(Backtest.Subject.of(unit.unit(way, threshold), readings, unit.group()));
    }
    return subjects;
  }

  /** Counts the earlier devices that are useless because they begin at or past the threshold. */
  public long spentAtStart() {
    History history = history();
    return history.units().stream()
        .filter(unit -> unit.path().size() > 0 && unit.path().value(0) >= history.threshold())
        .count();
  }

  /** The history of the earlier devices alone. */
  public History history() {
    return history(directionOf(units), List.of());
  }

  private List<DeviceForecast> forecastsAt(Forecaster model, double time) {
    List<Specimen> known = units.stream().map(unit -> unit.upTo(time)).toList();
    Direction way = directionOf(known);
    List<ObservedDevice> rising = known.stream().map(unit -> unit.unit(way, threshold)).toList();
    Forecaster.Predictor predictor = model.learn(history(way, neighbours ? rising : List.of()));
    List<DeviceForecast> made = new ArrayList<>();
    for (ObservedDevice unit : rising) {
      OptionalDouble last =
          unit.path().size() == 0
              ? OptionalDouble.empty()
              : OptionalDouble.of(unit.path().lastTime());
      double from = Double.isFinite(time) ? time : last.orElse(0);
      Forecast forecast = predictor.predict(unit).life().after(from - last.orElse(from));
      made.add(new DeviceForecast(unit.name(), from, from, last, forecast));
    }
    return made;
  }

  private History history(Direction way, List<ObservedDevice> more) {
    Stream<ObservedDevice> past = earlier.stream().map(unit -> unit.unit(way, threshold));
    return new History(
        Stream.concat(past, more.stream()).toList(), way.sign() * threshold, stresses);
  }

  private Direction directionOf(List<Specimen> known) {
    return direction.orElseGet(() -> toldBy(known.stream().map(Specimen::readings).toList()));
  }

  /** Earlier devices count only if the table's own paths do not show the direction. */
  private Direction toldBy(List<Series> own) {
    Direction way = Direction.towards(threshold, own);
    return earlier.isEmpty() || halfOrMoreMove(own, way)
        ? way
        : Direction.towards(
            threshold,
            Stream.concat(own.stream(), earlier.stream().map(Specimen::readings)).toList());
  }

  private static boolean halfOrMoreMove(List<Series> paths, Direction way) {
    Predicate<Series> moves =
        path -> path.size() >= Trend.FEWEST_POINTS && Trend.of(way.rising(path)).isPresent();
    return 2 * paths.stream().filter(moves).count() >= paths.size();
  }
}
