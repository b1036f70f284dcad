package io.wearbench.cli.study;

import io.wearbench.analysis.forecast.DeviceForecast;
import io.wearbench.analysis.forecast.Direction;
import io.wearbench.analysis.forecast.Moment;
import io.wearbench.analysis.forecast.Shares;
import io.wearbench.analysis.forecast.Specimen;
import io.wearbench.analysis.forecast.TableStudy;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.analysis.model.catalogue.Models;
import io.wearbench.app.stored.EarlierRuns;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.Console;
import io.wearbench.data.records.DevicePath;
import io.wearbench.report.charts.ForecastCharts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A table of readings, with the history that the user has named. */
final class TableSource implements Study {
  private final Models models;
  private final TableStudy study;
  private final DataOptions.Sheet sheet;
  private final List<String> sources = new ArrayList<>();

  TableSource(DataOptions data, StudyOptions options, Optional<String> groupColumn, Console console)
      throws IOException {
    models = options.models(OptionWords.DEFAULT_SEED);
    List<StressTerm> stresses = TypedStresses.of(options.stresses);
    List<String> conditions = stresses.stream().map(StressTerm::name).toList();
    sheet = data.sheet(data.data, conditions, groupColumn, console);
    List<Specimen> units = sheet.units();
    if (options.threshold == null) {
      throw new BadInputException(
          "--threshold",
          0,
          "a table does not say when a unit has worn out",
          "Give the level, in the unit of its values");
    }
    double threshold = OptionNumbers.plain("--threshold", options.threshold);
    units.forEach(unit -> TypedStresses.require(data.data, unit.name(), unit.stress(), stresses));
    List<Specimen> earlier = new ArrayList<>();
    EarlierRuns runs = new EarlierRuns(Optional.empty(), console::warn);
    for (Path path : options.history.stream().distinct().toList()) {
      if (Files.isDirectory(path)) {
        runs.add(path);
        continue;
      }
      sources.add(path.toString());
      for (Specimen unit : data.table(path, conditions, Optional.empty(), console)) {
        TypedStresses.require(path, unit.name(), unit.stress(), stresses);
        if (units.stream().anyMatch(own -> isSame(own, unit))) {
          console.warn(
              "unit "
                  + Words.quote(unit.name())
                  + " of "
                  + path
                  + " is in DATA too, and is not learnt from");
        } else {
          earlier.add(new Specimen(path + "\n" + unit.name(), unit.readings(), unit.stress(), ""));
        }
      }
    }
    earlier.addAll(ofRuns(runs, data, units, stresses, console));
    study =
        new TableStudy(
            units,
            earlier,
            threshold,
            Optional.ofNullable(options.direction)
                .map(typed -> OptionWords.of("--direction", typed, Direction.class)),
            stresses,
            !options.noNeighbours);
    long spent = study.spentAtStart();
    if (spent > 0) {
      console.warn(
          "the history has "
              + Words.count(spent, "unit")
              + " past the threshold from the first reading, and nothing is learnt from such; check"
              + " that it has the indicator and scale of DATA");
    }
  }

  /** A unit's own later readings would be no forecast. */
  private static boolean isSame(Specimen one, Specimen other) {
    int shared = Math.min(one.readings().size(), other.readings().size());
    return one.name().equals(other.name())
        && shared > 1
        && Arrays.equals(
            one.readings().range(0, shared).times(), other.readings().range(0, shared).times())
        && Arrays.equals(
            one.readings().range(0, shared).values(), other.readings().range(0, shared).values());
  }

  /**
   * As levels or as changes from the baseline, whichever the table's first readings are nearer to.
   */
  private List<Specimen> ofRuns(
      EarlierRuns runs,
      DataOptions data,
      List<Specimen> units,
      List<StressTerm> stresses,
      Console console) {
    if (runs.runs().isEmpty()) {
      return List.of();
    }
    runs.runs().stream()
        .filter(run -> run.start().simulated())
        .forEach(
            run -> console.warn(run.name() + " is simulated, and says nothing of real devices"));
    double start =
        Statistics.median(
            units.stream()
                .filter(unit -> unit.readings().size() > 0)
                .mapToDouble(unit -> unit.readings().value(0))
                .toArray());
    List<DevicePath> devices = runs.devices(data.indicator(runs.runs().get(0)));
    devices.stream().map(DevicePath::run).distinct().forEach(sources::add);
    devices.forEach(
        path -> TypedStresses.require(path.run(), path.device(), path.stress(), stresses));
    return devices.stream()
        .map(
            path -> {
              double offset =
                  Math.abs(start) < Math.abs(start - path.baseline()) ? path.baseline() : 0;
              return new Specimen(
                  path.name(),
                  Shares.readings(path).map(value -> value - offset),
                  path.stress(),
                  "");
            })
        .toList();
  }

  @Override
  public ModelKind usualModel() {
    return ModelKind.AUTO;
  }

  @Override
  public Forecaster model(ModelKind kind) {
    return models.get(kind);
  }

  @Override
  public String lifeUnit() {
    return "";
  }

  @Override
  public List<String> sources() {
    return sources;
  }

  @Override
  public Moment moment(String typed) {
    return new Moment(OptionNumbers.plain("--at", typed), false);
  }

  @Override
  public List<DeviceForecast> forecasts(Forecaster model, List<Moment> moments) {
    return study.forecasts(model, moments);
  }

  @Override
  public Trials trials() {
    return new Trials(study.subjects(), study.history());
  }

  @Override
  public ForecastCharts.Paths paths() {
    return new ForecastCharts.Paths(
        sheet.units(),
        sheet.units().stream().collect(Collectors.toMap(Specimen::name, unit -> study.threshold())),
        sheet.time(),
        sheet.value());
  }
}
