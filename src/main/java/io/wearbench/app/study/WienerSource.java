package io.wearbench.app.study;

import io.wearbench.analysis.forecast.RunStresses;
import io.wearbench.analysis.forecast.ScaledPaths;
import io.wearbench.analysis.forecast.TableDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.wiener.Shapley;
import io.wearbench.analysis.study.LifeWarnings;
import io.wearbench.analysis.study.Stresses;
import io.wearbench.analysis.study.WienerLifetime;
import io.wearbench.analysis.study.WienerStudy;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.base.input.OptionWords;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.Signal;
import io.wearbench.report.charts.AxisLabel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The paths that a Wiener process is fitted to. Their values are levels, and not changes.
 *
 * @param path the table or the first run, for error messages
 * @param limit gives the level at which a device is worn out from the level at which it starts
 */
public record WienerSource(
    Path path,
    List<TableDevice> devices,
    Stresses factors,
    Optional<DoubleUnaryOperator> limit,
    AxisLabel time,
    AxisLabel value) {
  /**
   * The fitted process.
   *
   * @param lifetimes for the application, if given, and for each test. Empty if there is no limit.
   * @param threshold the limit of a device that starts at the mean level
   */
  public record Result(
      WienerStudy study, List<WienerLifetime> lifetimes, OptionalDouble threshold) {}

  /** Reads one table, or pools the runs in {@code paths}. The first path is {@code data.path()}. */
  public static WienerSource read(
      PathSource data,
      List<Path> paths,
      List<StressTerm> factors,
      Optional<String> threshold,
      Messages messages)
      throws IOException {
    if (!RunPool.isTable(paths)) {
      return readRuns(data, RunPool.open(paths, messages::warn), factors, threshold, messages);
    }
    PathSource.Table table = data.readTable(data.path(), factors, Optional.empty(), messages);
    List<TableDevice> devices = usableDevices(data, table.devices(), factors, messages);
    Optional<DoubleUnaryOperator> limit =
        threshold
            .map(text -> OptionNumbers.plain("--threshold", text))
            .map(level -> start -> level);
    return new WienerSource(
        data.path(), devices, new Stresses(factors), limit, table.time(), table.value());
  }

  private static WienerSource readRuns(
      PathSource data,
      List<PastRun> runs,
      List<StressTerm> factors,
      Optional<String> threshold,
      Messages messages)
      throws IOException {
    Signal indicator = data.indicator(runs.get(0));
    List<DevicePath> paths = new ArrayList<>();
    List<TableDevice> all = new ArrayList<>();
    for (PastRun run : runs) {
      String prefix = runs.size() == 1 ? "" : run.name() + "/";
      for (DevicePath path : run.devices(indicator, messages::warn)) {
        String group = path.group().isEmpty() ? prefix.replace("/", "") : prefix + path.group();
        all.add(
            new TableDevice(
                prefix + path.device(), ScaledPaths.readings(path), path.stress(), group));
        paths.add(path);
      }
    }
    List<TableDevice> devices = usableDevices(data, all, factors, messages);
    return new WienerSource(
        data.path(),
        devices,
        factors.isEmpty() ? differingSettings(devices, messages) : new Stresses(factors),
        threshold
            .map(text -> WearLimits.parse(text, indicator, () -> paths))
            .or(() -> WearLimits.common(paths)),
        new AxisLabel("Age", runs.get(0).start().forecastUnit()),
        AxisLabel.of(indicator));
  }

  /** Fits the process. {@code use} holds the application's factors, each as {@code COLUMN=X}. */
  public Result fit(WienerStudy.Settings settings, List<String> use, Messages messages) {
    Optional<WienerStudy.Condition> application =
        StressInput.parseUse(use, factors.terms(), values -> values, "--factor")
            .map(values -> new WienerStudy.Condition("use", values, List.of()));
    if (application.isPresent() && limit.isEmpty()) {
      throw new BadInputException(
          "--use", 0, "there is no limit to give R(t) for", "Give one with --threshold");
    }
    WienerStudy study = new WienerStudy(path, devices, factors, settings);
    study.warnings(application).forEach(messages::warn);
    if (limit.isEmpty()) {
      return new Result(study, List.of(), OptionalDouble.empty());
    }

    double start = study.direction().sign() * study.fit().startMean();
    if (!(WienerLifetime.distance(study, limit.get(), study.fit().startMean()) > 0)) {
      throw new BadInputException(
          "--threshold",
          0,
          "the indicator starts at %s and is %s, so it never comes to this limit"
              .formatted(Words.figures(start, 4), OptionWords.label(study.direction())),
          "Give the level at which a unit has worn out, and not its change");
    }
    List<WienerLifetime> lifetimes =
        Stream.concat(application.stream(), study.conditions().stream())
            .map(condition -> new WienerLifetime(study, condition, limit.get()))
            .toList();
    Map<String, Double> medians = new LinkedHashMap<>();
    lifetimes.forEach(
        life -> medians.merge(life.condition().name(), life.bestQuantile(0.5), Math::max));
    double longestTest =
        devices.stream().mapToDouble(device -> device.readings().lastTime()).max().orElseThrow();
    LifeWarnings.medianExtrapolation(medians, longestTest).ifPresent(messages::warn);
    return new Result(study, lifetimes, OptionalDouble.of(limit.get().applyAsDouble(start)));
  }

  /** Keeps the devices that have at least two readings, and checks their times and factors. */
  private static List<TableDevice> usableDevices(
      PathSource data, List<TableDevice> all, List<StressTerm> factors, Messages messages) {
    Predicate<TableDevice> usable = device -> device.readings().size() > 1;
    List<TableDevice> devices = all.stream().filter(usable).toList();
    if (devices.isEmpty()) {
      throw data.error(
          "no unit has two readings, so there is no increment to fit", "Give more readings");
    }
    List<String> skipped = all.stream().filter(usable.negate()).map(TableDevice::name).toList();
    if (!skipped.isEmpty()) {
      messages.warn("units with fewer than two readings are left out: " + Words.quoteAll(skipped));
    }
    Stream<Series> paths = devices.stream().map(TableDevice::readings);
    if (paths.allMatch(path -> path.time(0) > 0.99 * path.lastTime())) {
      throw data.error(
          "the times look like dates, and a drift depends on age",
          "Count them from the start of the stress");
    }
    for (TableDevice device : devices) {
      StressInput.require(data.path(), device.name(), device.stress(), factors);
    }
    return devices;
  }

  /** The default factors of runs: the settings that differ between the devices. */
  private static Stresses differingSettings(List<TableDevice> devices, Messages messages) {
    List<Map<String, Double>> stresses = devices.stream().map(TableDevice::stress).toList();
    Set<String> names = new TreeSet<>();
    stresses.forEach(stress -> names.addAll(stress.keySet()));
    names.removeIf(RunStresses::isMeasured);
    List<StressTerm> terms = new ArrayList<>();
    for (String name : names) {
      if (!stresses.stream().allMatch(stress -> stress.containsKey(name))) {
        warnLeftOut(name, "some devices lack it", messages);
      } else if (stresses.stream().map(stress -> stress.get(name)).distinct().count() > 1) {
        // Drift grows with a power of the number of switchings, so a frequency has the power law.
        boolean power =
            name.endsWith("_hz")
                && stresses.stream().allMatch(stress -> stress.getOrDefault(name, 0.0) > 0);
        terms.add(StressTerm.unknown(name, power ? StressTerm.Law.POWER : StressTerm.Law.LINEAR));
        Stresses candidate = new Stresses(terms);
        if (terms.size() > Shapley.MAX_FACTORS
            || !candidate
                .inseparable(stresses.stream().map(candidate::covariates).toList())
                .isEmpty()) {
          terms.remove(terms.size() - 1);
          warnLeftOut(name, "its effect cannot be told apart from other factors", messages);
        }
      }
    }
    return new Stresses(terms);
  }

  private static void warnLeftOut(String factor, String reason, Messages messages) {
    messages.warn(Words.quote(factor) + " is left out, since " + reason + "; choose with --factor");
  }
}
