package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Value;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A table of devices (called units here), each with readings at several times.
 *
 * @param units in the order in which they first appear
 * @param missing how many rows had no value
 * @param timeUnit the unit in the header's brackets, or empty, as for {@code valueUnit}
 */
public record UnitTable(
    List<Path> units, long missing, int headerLine, String timeUnit, String valueUnit) {
  /** What the column of units may be called unless the user names it, the likeliest first. */
  public static final List<String> UNIT_COLUMNS = List.of("unit", "device", "dut", "specimen");

  private static final double MS_PER_HOUR = 3_600_000;

  /** The name of the one unit of a table that has no column of units. */
  private static final String ONLY_UNIT = "1";

  /**
   * Which columns to read.
   *
   * @param unit empty for a table of one device
   * @param conditions columns of numbers that are constant for each device
   * @param group a column of text that is constant for each device
   */
  public record Layout(
      Optional<String> unit,
      String time,
      String value,
      List<String> conditions,
      Optional<String> group) {
    public static final Layout PLAIN =
        new Layout(Optional.of("unit"), "time", "value", List.of(), Optional.empty());

    /** The place of the time among the columns, where the numbers begin. */
    int first() {
      return unit.isPresent() ? 1 : 0;
    }

    List<String> columns() {
      return Stream.of(unit.stream(), Stream.of(time, value), conditions.stream(), group.stream())
          .flatMap(names -> names)
          .toList();
    }
  }

  /** One device's path. If a condition varies, its earliest value is used. */
  public static final class Path {
    private final String name;
    private final int line;
    private final NavigableMap<Double, Double> values = new TreeMap<>();
    private final Map<String, Double> conditions = new TreeMap<>();
    private final Map<String, Double> conditionTimes = new HashMap<>();
    private final Set<String> varying = new TreeSet<>();
    private String group = "";
    private double firstTime = Double.POSITIVE_INFINITY;

    private Path(String name, int line) {
      this.name = name;
      this.line = line;
    }

    public String name() {
      return name;
    }

    /** The line on which the device first appears. */
    public int line() {
      return line;
    }

    public NavigableMap<Double, Double> values() {
      return values;
    }

    public Map<String, Double> conditions() {
      return conditions;
    }

    public Set<String> varying() {
      return varying;
    }

    public String group() {
      return group;
    }

    private void countFromFirstDate() {
      Map<Double, Double> byEpochMs = new TreeMap<>(values);
      values.clear();
      byEpochMs.forEach((epochMs, value) -> values.put((epochMs - firstTime) / MS_PER_HOUR, value));
    }

    private void note(String condition, double time, double value) {
      if (conditions.getOrDefault(condition, value) != value) {
        varying.add(condition);
      }
      if (time < conditionTimes.getOrDefault(condition, Double.POSITIVE_INFINITY)) {
        conditionTimes.put(condition, time);
        conditions.put(condition, value);
      }
    }
  }

  /** Whether a row of the file names all these columns. */
  public static boolean has(TableFile file, Layout layout) {
    return TextTable.search(file, layout.columns()).isPresent();
  }

  /**
   * Rows may come in any order. A row that is there twice counts once.
   *
   * @param mayBeWide whether a table that lacks the layout's columns may have one for each unit
   */
  public static UnitTable read(TableFile file, Layout layout, boolean mayBeWide) {
    Optional<WideTable> wide =
        mayBeWide && !has(file, layout) ? WideTable.find(file, layout) : Optional.empty();
    TextTable table =
        wide.map(WideTable::table).orElseGet(() -> TextTable.find(file, layout.columns()));
    Function<List<String>, List<List<String>>> readings =
        cells -> wide.map(each -> each.readings(cells)).orElse(List.of(cells));
    Reading reading =
        new Reading(
            file,
            layout,
            wide.map(WideTable::decimalMark)
                .orElseGet(
                    () ->
                        table.decimalMark(
                            layout.first(), layout.first() + 2 + layout.conditions.size())));
    wide.ifPresent(
        each ->
            each.units()
                .forEach(
                    name ->
                        reading.units.put(
                            name, new Path(Words.printable(name), table.header().line()))));
    table.forEach(row -> readings.apply(row.cells()).forEach(reading::survey));
    table.read(row -> readings.apply(row.cells()).forEach(cells -> reading.add(row.line(), cells)));
    if (wide.isPresent()) {
      reading.units.values().removeIf(unit -> unit.values.isEmpty());
    }
    if (reading.units.values().stream().allMatch(unit -> unit.values.isEmpty())) {
      throw new BadInputException(
          file.name(), 0, "the table has no readings", "Add rows below the header");
    }
    if (reading.repeatedLine > 0) {
      file.warn(reading.repeatedLine, "this repeats an earlier reading; such rows count once");
    }
    if (reading.dated) {
      reading.units.values().forEach(Path::countFromFirstDate);
      file.warn(0, "the times are dates, and are taken as hours since each unit's first reading");
    }
    return new UnitTable(
        List.copyOf(reading.units.values()),
        reading.missing,
        table.header().line(),
        reading.dated
            ? "h"
            : wide.map(WideTable::timeUnit)
                .orElseGet(() -> table.unit(layout.first(), layout.time)),
        wide.map(WideTable::valueUnit)
            .orElseGet(() -> table.unit(layout.first() + 1, layout.value)));
  }

  private static final class Reading {
    final Map<String, Path> units = new LinkedHashMap<>();
    long missing;
    int repeatedLine;
    boolean dated;
    private final Layout layout;
    private final DecimalMark mark;
    private final Dates dates;
    private boolean surveyed;

    Reading(TableFile file, Layout layout, DecimalMark mark) {
      this.layout = layout;
      this.mark = mark;
      this.dates = new Dates(file);
    }

    void survey(List<String> row) {
      String time = row.get(layout.first());
      boolean isDate = !DecimalMark.isNumber(time) && dates.observe(time);
      // The first row decides, so that one time that a spreadsheet has made a date is the fault.
      dated = surveyed ? dated : isDate;
      surveyed = true;
    }

    void add(int line, List<String> row) {
      List<String> cells = row.subList(layout.first(), row.size());
      String name = layout.unit.isPresent() ? row.get(0) : ONLY_UNIT;
      if (!units.containsKey(name)) {
        TextTable.refuseSummary(Value.checkName(name));
      }
      if (cells.get(0).indexOf(':') > 0 && cells.get(0).matches("\\d+:\\d\\d.*")) {
        throw new BadValueException(
            Words.quote(cells.get(0)) + " could be a time of day or a duration",
            "Give the age as a number, or the date and the time in one cell");
      }
      // Dates without an offset are held against each other as they are written.
      OptionalDouble time =
          dated && !cells.get(0).isEmpty()
              ? OptionalDouble.of((double) dates.parse(cells.get(0)).epochMs(ZoneOffset.UTC))
              : mark.parse(cells.get(0));
      OptionalDouble value = mark.parse(cells.get(1));
      if (name.isEmpty() || time.isEmpty() || time.getAsDouble() < 0) {
        throw new BadValueException(
            name.isEmpty() ? "this row names no unit" : "this row has no time of zero or more",
            "Fill it in, or remove the row; a merged cell counts only in its first row");
      }
      Path unit = units.computeIfAbsent(name, unused -> new Path(name, line));
      for (int i = 0; i < layout.conditions.size(); i++) {
        String condition = layout.conditions.get(i);
        mark.parse(cells.get(2 + i))
            .ifPresent(number -> unit.note(condition, time.getAsDouble(), number));
      }
      String group = layout.group.isPresent() ? cells.get(cells.size() - 1) : "";
      if (!group.isEmpty() && !unit.group.isEmpty() && !group.equals(unit.group)) {
        throw new BadValueException(
            "unit " + Words.quote(name) + " is already in the group " + Words.quote(unit.group),
            "Give each unit one group, and units of different groups different names");
      }
      unit.group = group.isEmpty() ? unit.group : group;
      unit.firstTime = Math.min(unit.firstTime, time.getAsDouble());
      if (value.isEmpty()) {
        missing++;
        return;
      }
      Double earlier = unit.values.putIfAbsent(time.getAsDouble() + 0.0, value.getAsDouble());
      if (earlier != null && earlier != value.getAsDouble()) {
        throw new BadValueException(
            "unit " + Words.quote(name) + " already has another value at time " + cells.get(0),
            layout.unit.isPresent()
                ? "Remove one of the two rows"
                : "If the table has several units, name their column with --unit-column");
      }
      repeatedLine = earlier != null && repeatedLine == 0 ? line : repeatedLine;
    }
  }
}
