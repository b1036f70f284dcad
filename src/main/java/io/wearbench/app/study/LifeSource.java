package io.wearbench.app.study;

import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.study.DeviceLife;
import io.wearbench.analysis.study.LifeLaw;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.DeviceLabels;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.tables.ConditionColumn;
import io.wearbench.data.tables.DataTable;
import io.wearbench.data.tables.LifeTable;
import io.wearbench.data.tables.ReadOptions;
import io.wearbench.data.tables.TableFile;
import io.wearbench.report.charts.AxisLabel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The table or the runs from which lives are read. A column is null unless the user named it.
 *
 * @param mechanism if not null, only failures by this mechanism count, and the others are survivors
 * @param compareColumn the column whose values name the lots to compare
 */
public record LifeSource(
    List<Path> paths,
    @Nullable String timeColumn,
    String failedColumn,
    @Nullable String timeLowerColumn,
    @Nullable String countColumn,
    @Nullable String groupColumn,
    @Nullable String mechanismColumn,
    @Nullable String mechanism,
    @Nullable String compareColumn,
    ReadOptions readOptions) {
  static final String LOT = "lot";
  static final String MODULE = "module";

  /** The table {@code devices} of an export marks an excluded device in this column. */
  private static final String REASON = "reason";

  /**
   * The lives that were read.
   *
   * @param stressNames the columns or settings that can serve as a stress
   * @param runs empty for a table
   */
  record Lives(
      List<DeviceLife> devices,
      AxisLabel time,
      Collection<String> stressNames,
      List<RunStarted> runs) {
    Lives with(List<DeviceLife> others) {
      return new Lives(others, time, stressNames, runs);
    }
  }

  static LifeSource ofRun(Path run) {
    return new LifeSource(
        List.of(run), null, "failed", null, null, null, null, null, null, ReadOptions.NONE);
  }

  String name() {
    return paths.stream().map(Path::toString).collect(Collectors.joining(", "));
  }

  BadInputException error(String message, String remedy) {
    return new BadInputException(name(), 0, message, remedy);
  }

  /**
   * Reads the lives, with each of the {@code wanted} stresses that the data have. If {@code
   * allTemperatures} is true, a table's other junction temperatures and its on-time are read too.
   */
  Lives read(List<StressTerm> wanted, boolean allTemperatures, Consumer<String> warnings)
      throws IOException {
    Lives all =
        RunPool.isTable(paths)
            ? readTable(wanted, allTemperatures, warnings)
            : new RunLifeReader(this, warnings).read();
    DeviceLabels.sharedModuleWarning(
            all.devices.stream()
                .map(device -> new DeviceLabels(device.label(LOT), "", device.label(MODULE)))
                .toList())
        .ifPresent(warnings);
    return mechanism == null ? all : keepMechanism(all, mechanism);
  }

  private static Lives keepMechanism(Lives all, String mechanism) {
    List<String> known =
        all.devices.stream()
            .filter(device -> device.life().failed())
            .map(DeviceLife::mechanism)
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    if (known.stream().noneMatch(mechanism::equalsIgnoreCase)) {
      throw new BadInputException(
          "--mechanism",
          0,
          "no device failed by " + Words.quote(mechanism),
          known.isEmpty()
              ? "Name the column of mechanisms with --mechanism-column"
              : Words.printable(Words.suggest(mechanism, known)));
    }
    List<DeviceLife> devices =
        all.devices.stream().flatMap(device -> device.censoredExcept(mechanism).stream()).toList();
    return all.with(devices);
  }

  private Lives readTable(
      List<StressTerm> wanted, boolean allTemperatures, Consumer<String> warnings) {
    String time = Objects.requireNonNullElse(timeColumn, "time");
    DataTable data =
        TableFile.of(paths.get(0), readOptions, warnings).read(List.of(time, failedColumn));
    List<String> columns = data.plainNames();
    List<ConditionColumn> conditions =
        new ArrayList<>(wanted.stream().map(StressInput::column).toList());
    boolean mustDerive = conditions.removeIf(column -> !column.isIn(data));
    if (mustDerive || allTemperatures) {
      LifeLaw.SOURCES.stream()
          .filter(name -> mustDerive || name.matches(".*tj_.*|t_on_s"))
          .filter(name -> wanted.stream().noneMatch(term -> term.name().equals(name)))
          .map(ConditionColumn::named)
          .filter(column -> column.isIn(data))
          .forEach(conditions::add);
    }
    Optional<String> defaultMechanism = Optional.of("mechanism").filter(columns::contains);
    List<String> labels =
        Stream.concat(
                Stream.of(LOT, MODULE, REASON).filter(columns::contains),
                Stream.ofNullable(compareColumn))
            .toList();
    LifeTable.Layout layout =
        new LifeTable.Layout(
            time,
            failedColumn,
            Optional.ofNullable(timeLowerColumn),
            Optional.ofNullable(countColumn),
            Optional.ofNullable(groupColumn == null ? compareColumn : groupColumn),
            Optional.ofNullable(mechanismColumn).or(() -> defaultMechanism),
            conditions,
            labels);
    LifeTable table = LifeTable.read(data, layout);
    table.warnings().forEach(warnings);

    List<DeviceLife> devices = new ArrayList<>();
    for (LifeTable.Life row : table.lives()) {
      Life life = new Life(row.lower(), row.upper(), row.count());
      Map<String, Double> stress = LifeLaw.completed(row.conditions());
      devices.add(
          new DeviceLife(
              name(),
              row.line(),
              life,
              row.group(),
              row.mechanism(),
              stress,
              row.labels(),
              Map.of()));
    }
    if (devices.removeIf(device -> device.label(REASON).equals(DeviceEnded.EXCLUDED))) {
      warnings.accept("the rows whose reason is 'excluded' are left out");
    }
    if (devices.isEmpty()) {
      throw error("every device is excluded", "Add rows");
    }
    return new Lives(devices, AxisLabel.of(time, table.timeUnit()), columns, List.of());
  }
}
