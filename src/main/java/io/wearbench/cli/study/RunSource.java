package io.wearbench.cli.study;

import io.wearbench.analysis.forecast.DeviceForecast;
import io.wearbench.analysis.forecast.Moment;
import io.wearbench.analysis.forecast.Recipe;
import io.wearbench.analysis.forecast.Replay;
import io.wearbench.analysis.forecast.Shares;
import io.wearbench.analysis.forecast.Specimen;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.PathBuffer;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.analysis.model.catalogue.Models;
import io.wearbench.analysis.model.score.Backtest;
import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.app.stored.EarlierRuns;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.cli.terminal.Console;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.Signal;
import io.wearbench.data.store.HistoryFile;
import io.wearbench.report.charts.AxisLabel;
import io.wearbench.report.charts.ForecastCharts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** A run's folder. What the user does not give is as the run had it. */
final class RunSource implements Study {
  private final PastRun run;
  private final Campaign campaign;
  private final Models models;
  private final Signal indicator;
  private final Optional<DoubleUnaryOperator> limit;
  private final Optional<List<StressTerm>> stresses;
  private final Optional<String> groupColumn;
  private final boolean neighbours;
  private final Console console;
  private final List<DevicePath> earlier = new ArrayList<>();

  RunSource(DataOptions data, StudyOptions options, Optional<String> groupColumn, Console console)
      throws IOException {
    this.console = console;
    this.groupColumn = groupColumn;
    run = PastRun.open(data.data);
    campaign = CampaignFiles.stored(run.folder()).setup().campaign();
    models = options.models(run.start().seed());
    indicator = data.indicator(run);
    neighbours = !options.noNeighbours;
    limit =
        Optional.ofNullable(options.threshold)
            .map(typed -> Limits.typed(typed, indicator, this::own));
    stresses = Optional.of(TypedStresses.of(options.stresses)).filter(terms -> !terms.isEmpty());
    if (limit.isEmpty()
        && campaign.stop().criteria().stream()
            .noneMatch(criterion -> criterion.metric().equals(indicator))) {
      throw new BadInputException(
          data.data,
          0,
          "the run has no limit on " + indicator.label(),
          "Give one with --threshold");
    }
    if (stresses.isPresent()) {
      own()
          .forEach(
              path ->
                  TypedStresses.require(data.data, path.device(), path.stress(), stresses.get()));
    }
    if (!options.history.isEmpty()) {
      learnFrom(options.history, data);
    } else if (!options.noHistory && indicator == run.start().indicator()) {
      earlier.addAll(HistoryFile.read(run.folder()));
    }
  }

  private List<DevicePath> own() {
    try {
      return run.devices(indicator, unused -> {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void learnFrom(List<Path> paths, DataOptions data) throws IOException {
    EarlierRuns runs =
        new EarlierRuns(
            Optional.of(new EarlierRuns.Pupil(run.start(), run.replayed())), console::warn);
    List<DevicePath> found = new ArrayList<>();
    for (Path path : paths.stream().distinct().toList()) {
      if (Files.isDirectory(path)) {
        runs.add(path);
        continue;
      }
      double usual = Statistics.median(own().stream().mapToDouble(DevicePath::baseline).toArray());
      for (Specimen unit :
          data.table(
              path,
              stresses.orElse(List.of()).stream().map(StressTerm::name).toList(),
              Optional.empty(),
              console)) {
        if (unit.readings().size() > 0 && Double.isFinite(usual)) {
          // A table that starts nearer to zero than to the baseline holds changes from it.
          double first = unit.readings().value(0);
          boolean changes = Math.abs(first) < Math.abs(first - usual);
          Series levels =
              PathBuffer.condense(unit.readings()).map(value -> changes ? value + usual : value);
          found.add(
              Shares.of(
                  path.toString(), unit.name(), levels, changes ? usual : first, unit.stress()));
        }
      }
    }
    found.addAll(runs.devices(indicator));
    found.forEach(path -> earlier.add(campaign.judge(indicator, path)));
  }

  @Override
  public ModelKind usualModel() {
    return ModelKind.of(run.start().model()).orElseThrow();
  }

  @Override
  public Forecaster model(ModelKind kind) {
    return models.get(kind);
  }

  @Override
  public String lifeUnit() {
    return run.start().forecastUnit();
  }

  @Override
  public List<String> sources() {
    return earlier.stream().map(DevicePath::run).distinct().toList();
  }

  /** A bare number is a cycle, or under a static bias, which has none, seconds. */
  @Override
  public Moment moment(String typed) {
    return OptionNumbers.isBare(typed)
        ? new Moment(OptionNumbers.plain("--at", typed), !campaign.stress().hasCycles())
        : new Moment(OptionNumbers.positive("--at", typed, Dimension.TIME), true);
  }

  @Override
  public List<DeviceForecast> forecasts(Forecaster model, List<Moment> moments) throws IOException {
    Replay replay = new Replay(run.start(), recipe(model, neighbours), device -> moments);
    run.scan(replay::accept, console::warn);
    return replay.forecasts();
  }

  @Override
  public Trials trials() throws IOException {
    Recipe recipe = recipe(model(usualModel()), false);
    Map<DevicePath, ObservedDevice> units = new LinkedHashMap<>();
    own().forEach(path -> recipe.unit(path).ifPresent(unit -> units.put(path, unit)));
    boolean inSeconds = lifeUnit().equals(ForecastMade.SECONDS);
    Map<String, List<Moment>> moments = new HashMap<>();
    units
        .values()
        .forEach(
            unit ->
                moments.put(
                    unit.name(),
                    unit.life().stream()
                        .flatMap(Backtest::times)
                        .distinct()
                        .mapToObj(time -> new Moment(time, inSeconds))
                        .toList()));
    Replay replay =
        new Replay(run.start(), recipe, device -> moments.getOrDefault(device, List.of()));
    run.scan(replay::accept, console::warn);
    List<Backtest.Subject> subjects = new ArrayList<>();
    units.forEach(
        (path, unit) ->
            subjects.add(
                new Backtest.Subject(
                    unit,
                    unit.path(),
                    time -> replay.seen(unit.name(), new Moment(time, inSeconds)),
                    group(path))));
    return new Trials(subjects, recipe.history(run.start(), List.copyOf(units.values()), 1));
  }

  @Override
  public ForecastCharts.Paths paths() {
    List<DevicePath> devices = own();
    return new ForecastCharts.Paths(
        devices.stream()
            .map(
                path ->
                    new Specimen(path.device(), Shares.readings(path), path.stress(), path.group()))
            .toList(),
        devices.stream()
            .collect(
                Collectors.toMap(
                    DevicePath::device,
                    path ->
                        limit
                            .map(typed -> typed.applyAsDouble(path.baseline()))
                            .orElse(path.limit()))),
        new AxisLabel("Age", lifeUnit()),
        AxisLabel.of(indicator));
  }

  private String group(DevicePath path) {
    if (groupColumn.isEmpty() || groupColumn.get().equals("group")) {
      return groupColumn.isEmpty() ? path.device() : path.group();
    }
    throw new BadInputException(
        "--group-column",
        0,
        "a run's devices are grouped only by the campaign's groups",
        "Write 'group'");
  }

  private Recipe recipe(Forecaster model, boolean withNeighbours) {
    return new Recipe(indicator, model, earlier, limit, stresses, withNeighbours);
  }
}
