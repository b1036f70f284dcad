package io.wearbench.app.study;

import io.wearbench.analysis.forecast.RunStresses;
import io.wearbench.analysis.forecast.Shares;
import io.wearbench.analysis.forecast.Specimen;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.wiener.Shapley;
import io.wearbench.analysis.study.Stresses;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.Signal;
import io.wearbench.report.charts.AxisLabel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The paths that a Wiener process is fitted to. Their values are levels, and not changes.
 *
 * @param path the table or the first run, for error messages
 * @param limit gives the level at which a device is worn out from the level at which it starts
 */
public record WienerSource(
    Path path,
    List<Specimen> devices,
    Stresses factors,
    Optional<DoubleUnaryOperator> limit,
    AxisLabel time,
    AxisLabel value) {
  /** The stresses that are measured during power cycling, and so are not settings. */
  private static final Set<String> MEASURED =
      RunStresses.MEASURED.stream().map(Signal::column).collect(Collectors.toSet());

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
    List<Specimen> devices = usableDevices(data.path(), table.devices(), factors, messages);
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
    List<Specimen> all = new ArrayList<>();
    for (PastRun run : runs) {
      String prefix = runs.size() == 1 ? "" : run.name() + "/";
      for (DevicePath path : run.devices(indicator, messages::warn)) {
        String group = path.group().isEmpty() ? prefix.replace("/", "") : prefix + path.group();
        all.add(new Specimen(prefix + path.device(), Shares.readings(path), path.stress(), group));
        paths.add(path);
      }
    }
    List<Specimen> devices = usableDevices(data.path(), all, factors, messages);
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

  /** Keeps the devices that have at least two readings, and checks their times and factors. */
  private static List<Specimen> usableDevices(
      Path source, List<Specimen> all, List<StressTerm> factors, Messages messages) {
    Predicate<Specimen> usable = device -> device.readings().size() > 1;
    List<Specimen> devices = all.stream().filter(usable).toList();
    if (devices.isEmpty()) {
      throw new BadInputException(
          source,
          0,
          "no unit has two readings, so there is no increment to fit",
          "Give more readings");
    }
    List<String> skipped = all.stream().filter(usable.negate()).map(Specimen::name).toList();
    if (!skipped.isEmpty()) {
      messages.warn("units with fewer than two readings are left out: " + Words.quoteAll(skipped));
    }
    if (devices.stream()
        .map(Specimen::readings)
        .allMatch(path -> path.time(0) > 0.99 * path.lastTime())) {
      throw new BadInputException(
          source,
          0,
          "the times look like dates, and a drift depends on age",
          "Count them from the start of the stress");
    }
    devices.forEach(device -> StressInput.require(source, device.name(), device.stress(), factors));
    return devices;
  }

  /** The default factors of runs: the settings that differ between the devices. */
  private static Stresses differingSettings(List<Specimen> devices, Messages messages) {
    List<Map<String, Double>> stresses = devices.stream().map(Specimen::stress).toList();
    Set<String> names = new TreeSet<>();
    stresses.forEach(stress -> names.addAll(stress.keySet()));
    names.removeAll(MEASURED);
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
        if (terms.size() > Shapley.MOST_FACTORS
            || !candidate.inseparable(stresses.stream().map(candidate::place).toList()).isEmpty()) {
          terms.remove(terms.size() - 1);
          warnLeftOut(
              name,
              "it cannot be told apart from the other factors, which carry its effect",
              messages);
        }
      }
    }
    return new Stresses(terms);
  }

  private static void warnLeftOut(String factor, String reason, Messages messages) {
    messages.warn(Words.quote(factor) + " is left out, since " + reason + "; choose with --factor");
  }
}
