package io.wearbench.app.study;

import io.wearbench.analysis.forecast.RunStresses;
import io.wearbench.analysis.study.DeviceLife;
import io.wearbench.analysis.study.LifeLaw;
import io.wearbench.analysis.study.RunLives;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.Words;
import io.wearbench.base.input.OptionWords;
import io.wearbench.data.records.DeviceLabels;
import io.wearbench.report.charts.AxisLabel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Reads the lives of the devices of one or more runs. */
final class RunLifeReader {
  private enum RunTime {
    CYCLES,
    STRESS_TIME_S
  }

  private enum RunGroup {
    GROUP,
    RUN
  }

  private final LifeSource source;
  private final Consumer<String> warnings;

  /** Each group's name, by what its devices have in common. */
  private final Map<List<Object>, String> groups = new HashMap<>();

  RunLifeReader(LifeSource source, Consumer<String> warnings) {
    this.source = source;
    this.warnings = warnings;
  }

  LifeSource.Lives read() throws IOException {
    List<PastRun> runs = RunPool.open(source.paths(), warnings);
    if (source.timeLowerColumn() != null
        || source.countColumn() != null
        || source.mechanismColumn() != null
        || !source.failedColumn().equals("failed")) {
      throw source.error(
          "a run knows its own failures, read-outs and mechanisms",
          "Leave out the options that name their columns");
    }
    boolean inSeconds =
        source.timeColumn() == null
            ? runs.get(0).start().agesInSeconds()
            : OptionWords.of("--time-column", source.timeColumn(), RunTime.class)
                == RunTime.STRESS_TIME_S;
    boolean byRun =
        source.groupColumn() != null
            && OptionWords.of("--group-column", source.groupColumn(), RunGroup.class)
                == RunGroup.RUN;
    List<DeviceLife> devices = new ArrayList<>();
    for (PastRun run : runs) {
      for (RunLives.Device device : readDevices(run, inSeconds)) {
        Map<String, String> labels = labels(run, device);
        // Groups with the same name and the same settings are repeats of one test.
        List<Object> key = byRun ? List.of(run) : List.of(device.group(), device.settings());
        String name =
            byRun || device.group().isEmpty()
                ? run.name()
                : (runs.size() == 1 ? "" : run.name() + "/") + device.group();
        Map<String, Double> settings = new TreeMap<>(device.settings());
        settings.keySet().removeIf(RunStresses::isLabel);
        devices.add(
            new DeviceLife(
                run.folder().path() + ", device " + device.name(),
                0,
                device.life().orElseThrow(),
                group(key, name, labels),
                device.mechanism(),
                LifeLaw.completed(device.stress()),
                labels,
                settings));
      }
    }
    if (devices.isEmpty()) {
      throw source.error(
          "no device has an age above zero, so there are no failures and no survivors to fit",
          "Wait until the run has gone further");
    }
    return new LifeSource.Lives(
        devices,
        new AxisLabel("Life", inSeconds ? "s" : "cycles"),
        devices.get(0).stress().keySet(),
        runs.stream().map(PastRun::start).toList());
  }

  /** Lots that are compared are never pooled. */
  private String group(List<Object> key, String name, Map<String, String> labels) {
    String column = source.compareColumn();
    String lot = column == null ? "" : labels.getOrDefault(column, "");
    String full = lot.isEmpty() || name.endsWith(lot) ? name : name + " " + column + "=" + lot;
    String unique = groups.containsValue(full) ? full + " (" + (groups.size() + 1) + ")" : full;
    return groups.computeIfAbsent(List.of(key, lot), unused -> unique);
  }

  /** A device's own lot or module takes priority over a factor of that name. */
  private static Map<String, String> labels(PastRun run, RunLives.Device device) {
    Map<String, String> labels = new TreeMap<>();
    device.settings().forEach((factor, level) -> labels.put(factor, Words.figures(level, 12)));
    DeviceLabels own = device.summary().labels();
    Map<String, String> named = new TreeMap<>();
    named.put("run", run.name());
    named.put("group", device.group());
    named.put(LifeSource.LOT, own.lot());
    named.put(LifeSource.MODULE, own.module());
    named.values().removeIf(String::isEmpty);
    labels.putAll(named);
    return labels;
  }

  private List<RunLives.Device> readDevices(PastRun run, boolean inSeconds) throws IOException {
    RunLives lives = new RunLives(run.start(), inSeconds);
    run.scan(lives::follow, warnings);
    List<RunLives.Device> all = lives.devices();
    BiConsumer<Predicate<RunLives.Device>, String> warnIfAny =
        (test, text) -> {
          List<String> names = all.stream().filter(test).map(RunLives.Device::name).toList();
          if (!names.isEmpty()) {
            warnings.accept("in " + run.name() + ", " + text + ": " + Words.quoteAll(names));
          }
        };
    warnIfAny.accept(
        device -> device.life().isEmpty() && !device.summary().isExcluded(),
        "devices with a time of zero say nothing about wear, and are left out");
    warnIfAny.accept(device -> device.summary().isExcluded(), "excluded devices are left out");
    warnIfAny.accept(
        device -> device.summary().needsRuling(),
        "devices that tripped the bench count as survivors, which flatters the lot until their"
            + " outcome is recorded with 'outcome'");
    warnIfAny.accept(
        RunLives.Device::amended,
        "the settings of some devices changed in mid-life, and their first stress is used");
    if (!lives.hasEnded()) {
      warnings.accept(run.name() + " has not ended; the devices that are left count as survivors");
    }
    return all.stream().filter(device -> device.life().isPresent()).toList();
  }
}
