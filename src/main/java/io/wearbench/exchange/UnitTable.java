package io.wearbench.exchange;

import io.wearbench.input.BadInputException;
import io.wearbench.input.BadValueException;
import io.wearbench.input.TextFile;
import io.wearbench.input.Value;
import io.wearbench.input.Words;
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
import java.util.stream.Stream;

/**
 * A long table of units, each read at several times.
 *
 * @param units in the order in which they first appear
 * @param missing how many rows had no value
 * @param timeUnit what the header gives in brackets, or empty; so is {@code valueUnit}
 */
public record UnitTable(
    List<Path> units, long missing, int headerLine, String timeUnit, String valueUnit) {
  public static final int MAX_MEGABYTES = 64;

  /** The name of the one unit of a table that has no column of units. */
  private static final String ONLY_UNIT = "1";

  /**
   * Which columns to read.
   *
   * @param unit empty for a table of one unit
   * @param conditions numbers that a unit keeps
   * @param group a word that a unit keeps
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

  /** One unit. Of a condition that varies, the earliest value stands. */
  public static final class Path {
    private final String name;
    private final int line;
    private final NavigableMap<Double, Double> values = new TreeMap<>();
    private final Map<String, Double> conditions = new TreeMap<>();
    private final Map<String, Double> conditionTimes = new HashMap<>();
    private final Set<String> varying = new TreeSet<>();
    private String group = "";

    private Path(String name, int line) {
      this.name = name;
      this.line = line;
    }

    public String name() {
      return name;
    }

    /** Where it first appears. */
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
  public static boolean has(TextFile file, Layout layout) {
    return TextTable.search(file, layout.columns()).isPresent();
  }

  /** Rows may come in any order. A row that is there twice counts once. */
  public static UnitTable read(TextFile file, Layout layout) {
    TextTable table = TextTable.find(file, layout.columns());
    DecimalMark mark = new DecimalMark();
    table.forEach(
        row ->
            row.cells()
                .subList(layout.first(), layout.first() + 2 + layout.conditions.size())
                .forEach(mark::observe));
    Map<String, Path> units = new LinkedHashMap<>();
    long[] missing = {0};
    table.read(row -> missing[0] += add(row, layout, mark, units) ? 0 : 1);
    if (units.values().stream().allMatch(unit -> unit.values.isEmpty())) {
      throw new BadInputException(
          file.name(), 0, "the table has no readings", "Add rows below the header");
    }
    return new UnitTable(
        List.copyOf(units.values()),
        missing[0],
        table.headerLine(),
        table.unit(layout.first()),
        table.unit(layout.first() + 1));
  }

  private static boolean add(
      TextTable.Row row, Layout layout, DecimalMark mark, Map<String, Path> units) {
    List<String> cells = row.cells().subList(layout.first(), row.cells().size());
    String name = layout.unit.isPresent() ? Value.checkName(row.cells().get(0)) : ONLY_UNIT;
    TextTable.refuseSummary(name);
    OptionalDouble time = mark.parse(cells.get(0));
    OptionalDouble value = mark.parse(cells.get(1));
    if (name.isEmpty() || time.isEmpty() || time.getAsDouble() < 0) {
      throw new BadValueException(
          name.isEmpty() ? "this row names no unit" : "this row has no time of zero or more",
          "Fill it in, or remove the row");
    }
    Path unit = units.computeIfAbsent(name, unused -> new Path(name, row.line()));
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
    if (value.isPresent()) {
      Double earlier = unit.values.putIfAbsent(time.getAsDouble() + 0.0, value.getAsDouble());
      if (earlier != null && earlier != value.getAsDouble()) {
        throw new BadValueException(
            "unit " + Words.quote(name) + " already has another value at time " + cells.get(0),
            layout.unit.isPresent()
                ? "Remove one of the two rows"
                : "If the table has several units, name their column with --unit-column");
      }
    }
    return value.isPresent();
  }
}
