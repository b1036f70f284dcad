package io.wearbench.cli.study;

import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.study.DeviceLife;
import io.wearbench.analysis.study.LifeLaw;
import io.wearbench.analysis.study.RunLives;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.TableOptions;
import io.wearbench.data.tables.LifeTable;
import io.wearbench.data.tables.TableFile;
import io.wearbench.report.charts.AxisLabel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which lives {@code life} works on. */
public final class LifeSource {
  /**
   * What was read.
   *
   * @param names those that a stress may have
   * @param oneSetting whether these are runs that were all set alike
   */
  public record Lives(
      List<DeviceLife> devices, AxisLabel time, Collection<String> names, boolean oneSetting) {}

  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description = "A table with a row for each device, or runs, or folders of runs.")
  public List<Path> data;

  @Option(
      names = "--time-column",
      paramLabel = "C",
      description = "Default: time. Of runs: cycles or stress_time_s.")
  @Nullable String timeColumn;

  @Option(
      names = "--failed-column",
      paramLabel = "C",
      description = "1 for a failure, 0 for a survivor. Default: failed.")
  String failedColumn = "failed";

  @Option(
      names = "--time-lower-column",
      paramLabel = "C",
      description = "The last look before a failure; 0 if there was none.")
  @Nullable String timeLowerColumn;

  @Option(
      names = "--count-column",
      paramLabel = "C",
      description = "How many devices a row stands for.")
  @Nullable String countColumn;

  @Option(
      names = "--group-column",
      paramLabel = "C",
      description = "Devices that were tested alike. Of runs: group or run.")
  @Nullable String groupColumn;

  @Option(
      names = "--mechanism-column",
      paramLabel = "C",
      description = "How each failed. Default: mechanism, if there is one.")
  @Nullable String mechanismColumn;

  @Option(
      names = "--mechanism",
      paramLabel = "M",
      description = "Count only these failures; the others become survivors.")
  @Nullable String mechanism;

  @Mixin TableOptions reading;

  String name() {
    return data.stream().map(Path::toString).collect(Collectors.joining(", "));
  }

  /** {@code wanted} are the stresses to read, where they can be had. */
  public Lives read(List<String> wanted, Consumer<String> warnings) throws IOException {
    Lives all = Pool.isTable(data) ? table(wanted, warnings) : runs(warnings);
    String only = mechanism;
    if (only == null) {
      return all;
    }
    List<String> known =
        all.devices.stream()
            .filter(device -> device.life().failed())
            .map(DeviceLife::mechanism)
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    if (known.stream().noneMatch(only::equalsIgnoreCase)) {
      throw new BadInputException(
          "--mechanism",
          0,
          "no device failed by " + Words.quote(only),
          known.isEmpty()
              ? "Name the column of mechanisms with --mechanism-column"
              : Words.printable(Words.suggest(only, known)));
    }
    return new Lives(
        all.devices.stream().flatMap(device -> device.asFailureOnlyBy(only).stream()).toList(),
        all.time,
        all.names,
        all.oneSetting);
  }

  private Lives table(List<String> wanted, Consumer<String> warnings) {
    String time = Objects.requireNonNullElse(timeColumn, "time");
    TableFile file = reading.read(data.get(0), warnings, time, failedColumn);
    List<String> present = LifeTable.columns(file, time, failedColumn);
    List<String> conditions =
        new ArrayList<>(
            wanted.stream().filter(name -> LifeTable.has(file, time, failedColumn, name)).toList());
    if (conditions.size() < wanted.size()) {
      LifeLaw.SOURCES.stream().filter(present::contains).forEach(conditions::add);
    }
    LifeTable table =
        LifeTable.read(
            file,
            new LifeTable.Layout(
                time,
                failedColumn,
                Optional.ofNullable(timeLowerColumn),
                Optional.ofNullable(countColumn),
                Optional.ofNullable(groupColumn),
                Optional.ofNullable(mechanismColumn)
                    .or(() -> Optional.of("mechanism").filter(present::contains)),
                conditions));
    table.warnings().forEach(warnings);

    return new Lives(
        table.rows().stream()
            .map(
                row ->
                    new DeviceLife(
                        file.name(),
                        row.line(),
                        new Life(row.lower(), row.upper(), row.count()),
                        row.group(),
                        row.mechanism(),
                        LifeLaw.completed(row.conditions())))
            .toList(),
        AxisLabel.of(time, table.timeUnit()),
        present,
        false);
  }

  private Lives runs(Consumer<String> warnings) throws IOException {
    List<PastRun> runs = Pool.of(data, warnings);
    if (timeLowerColumn != null
        || countColumn != null
        || mechanismColumn != null
        || !failedColumn.equals("failed")) {
      throw new BadInputException(
          name(),
          0,
          "a run knows its own failures, read-outs and mechanisms",
          "Leave out the options that name their columns");
    }
    boolean inSeconds =
        timeColumn == null
            ? runs.get(0).start().agesInSeconds()
            : OptionWords.of("--time-column", timeColumn, RunTime.class) == RunTime.STRESS_TIME_S;
    boolean byRun =
        groupColumn != null
            && OptionWords.of("--group-column", groupColumn, RunGroup.class) == RunGroup.RUN;
    List<DeviceLife> devices = new ArrayList<>();
    Map<List<Object>, String> groups = new HashMap<>();
    Set<Map<String, Double>> settings = new HashSet<>();
    for (PastRun run : runs) {
      for (RunLives.Device device : devicesOf(run, inSeconds, warnings)) {
        settings.add(device.settings());
        // Groups of one name and the same settings are repeats of one test.
        String group =
            groups.computeIfAbsent(
                byRun ? List.of(run) : List.of(device.group(), device.settings()),
                unused -> {
                  String plain =
                      byRun || device.group().isEmpty()
                          ? run.name()
                          : (runs.size() == 1 ? "" : run.name() + "/") + device.group();
                  return groups.containsValue(plain)
                      ? plain + " (" + (groups.size() + 1) + ")"
                      : plain;
                });
        devices.add(
            new DeviceLife(
                run.folder().path() + ", device " + device.name(),
                0,
                device.life().orElseThrow(),
                group,
                device.mechanism(),
                LifeLaw.completed(device.stress())));
      }
    }
    if (devices.isEmpty()) {
      throw new BadInputException(
          name(),
          0,
          "no device has an age above zero, so there are no failures and no survivors to fit",
          "Wait until the run has gone further");
    }
    return new Lives(
        devices,
        new AxisLabel("Life", inSeconds ? "s" : "cycles"),
        devices.get(0).stress().keySet(),
        settings.size() == 1);
  }

  private static List<RunLives.Device> devicesOf(
      PastRun run, boolean inSeconds, Consumer<String> warnings) throws IOException {
    RunLives lives = new RunLives(run.start(), inSeconds);
    run.scan(lives::follow, warnings);
    List<RunLives.Device> all = lives.devices();
    BiConsumer<Predicate<RunLives.Device>, String> remark =
        (test, text) ->
            Optional.of(all.stream().filter(test).map(RunLives.Device::name).toList())
                .filter(names -> !names.isEmpty())
                .ifPresent(
                    names ->
                        warnings.accept(
                            "in " + run.name() + ", " + text + ": " + Words.quoteAll(names)));
    remark.accept(
        device -> device.life().isEmpty(),
        "devices with a time of zero say nothing about wear, and are left out");
    remark.accept(
        RunLives.Device::amended,
        "the settings of some devices changed in mid-life, and their first stress is used");
    if (!lives.hasEnded()) {
      warnings.accept(run.name() + " has not ended; the devices that are left count as survivors");
    }
    return all.stream().filter(device -> device.life().isPresent()).toList();
  }

  private enum RunTime {
    CYCLES,
    STRESS_TIME_S
  }

  private enum RunGroup {
    GROUP,
    RUN
  }
}
