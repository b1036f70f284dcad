package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table with a column or a row for each device, read as if it had a row for each reading. */
final class WideTable {
  private static final Pattern TIMED =
      Pattern.compile(
          "(?:t ?=? ?)?(\\d[\\d., ']*?) ?(k)? ?(cycles?|h|hrs?|hours?|d|days?|min|s|sec|ms)?");

  /** A heading such as {@code 168 h} or {@code 10k}. */
  private record Time(String number, String unit) {}

  private final TextTable table;
  private final UnitTable.Layout layout;
  private final boolean rowPerUnit;

  /** The unit or the time that each further column stands for. */
  private final List<String> labels;

  /** The leading column is the time or the unit; the conditions and the group follow it. */
  private final int fixed;

  private WideTable(
      TextTable table, UnitTable.Layout layout, boolean rowPerUnit, List<String> labels) {
    this.table = table;
    this.layout = layout;
    this.rowPerUnit = rowPerUnit;
    this.labels = labels;
    this.fixed = table.indices().size() - labels.size();
  }

  /** Empty unless the table can be nothing else. */
  static Optional<WideTable> find(TableFile file, UnitTable.Layout layout) {
    return search(file, layout, layout.time())
        .flatMap(table -> byColumns(file, table, layout))
        .or(
            () ->
                layout.unit().stream()
                    .flatMap(
                        unit ->
                            unit.equals("unit") ? UnitTable.UNIT_COLUMNS.stream() : Stream.of(unit))
                    .flatMap(
                        unit ->
                            search(file, layout, unit)
                                .flatMap(table -> byRows(file, table, layout))
                                .stream())
                    .findFirst());
  }

  private static Optional<TextTable> search(
      TableFile file, UnitTable.Layout layout, String leading) {
    return TextTable.search(
        file,
        Stream.of(Stream.of(leading), layout.conditions().stream(), layout.group().stream())
            .flatMap(names -> names)
            .toList());
  }

  private static Optional<WideTable> byColumns(
      TableFile file, TextTable table, UnitTable.Layout layout) {
    List<Integer> units = others(table);
    List<String> cells = units.stream().map(table.header().cells()::get).toList();
    List<String> bare = cells.stream().map(ColumnNames::withoutBracket).toList();
    List<String> names =
        Set.copyOf(bare).size() == bare.size() && !bare.contains("") ? bare : cells;
    if (units.isEmpty()
        || Set.copyOf(names).size() < names.size()
        || cells.stream()
            .anyMatch(
                cell ->
                    ColumnNames.isIdentity(cell)
                        || ColumnNames.plain(cell).matches("values?|failed|id|sample"))
        || cells.stream()
                .flatMap(cell -> ColumnNames.bracket(cell).stream())
                .filter(ColumnNames::isUnit)
                .distinct()
                .count()
            > 1) {
      return Optional.empty();
    }
    WideTable wide = new WideTable(widened(table, units), layout, false, names);
    // A long table with other names for its columns repeats its times.
    Set<String> times = new HashSet<>();
    long[] counts = {0, 0};
    wide.table.forEach(
        row -> {
          times.add(row.cells().get(0));
          counts[0]++;
          counts[1] +=
              row.cells().stream()
                      .skip(wide.fixed)
                      .allMatch(cell -> DecimalMark.isMissing(cell) || DecimalMark.isNumber(cell))
                  ? 1
                  : 0;
        });
    if (2L * times.size() <= counts[0] || 2 * counts[1] <= counts[0]) {
      return Optional.empty();
    }
    names.stream()
        .filter(TextTable::isSummary)
        .findFirst()
        .ifPresent(
            name -> {
              throw new BadInputException(
                  file.name(),
                  table.header().line(),
                  "the column " + Words.quote(name) + " is a summary, not a unit",
                  "Remove it");
            });
    file.warn(
        0,
        "there is no column "
            + Words.quote(layout.value())
            + ", so each other column is taken for a unit: "
            + Words.quoteAll(names)
            + "; --value-column picks one");
    return Optional.of(wide);
  }

  private static Optional<WideTable> byRows(
      TableFile file, TextTable table, UnitTable.Layout layout) {
    List<String> cells = table.header().cells();
    Map<Boolean, List<Integer>> timed =
        others(table).stream()
            .collect(Collectors.partitioningBy(i -> time(cells.get(i)).isPresent()));
    List<Integer> columns = timed.getOrDefault(true, List.of());
    List<Time> times = columns.stream().flatMap(i -> time(cells.get(i)).stream()).toList();
    if (times.size() < 2) {
      return Optional.empty();
    }
    List<String> units =
        times.stream().map(Time::unit).filter(unit -> !unit.isEmpty()).distinct().toList();
    if (units.size() > 1) {
      throw new BadInputException(
          file.name(),
          table.header().line(),
          "the times in the header are in " + Words.quoteAll(units),
          "Give all in one unit");
    }
    List<String> unused = timed.getOrDefault(false, List.of()).stream().map(cells::get).toList();
    if (!unused.isEmpty()) {
      file.warn(
          table.header().line(),
          "left out "
              + Words.quoteAll(unused)
              + "; a column of readings needs its time as its heading");
    }
    return Optional.of(
        new WideTable(
            widened(table, columns), layout, true, times.stream().map(Time::number).toList()));
  }

  private static Optional<Time> time(String heading) {
    String bracket = ColumnNames.bracket(heading).orElse("");
    Matcher parts =
        TIMED.matcher(
            (ColumnNames.withoutBracket(heading) + " " + bracket).strip().toLowerCase(Locale.ROOT));
    if (!parts.matches() || !DecimalMark.isNumber(parts.group(1))) {
      return Optional.empty();
    }
    String unit =
        Objects.requireNonNullElse(parts.group(3), "")
            .replaceFirst("^(h|d|min|cycle|s)[a-z]*$", "$1");
    return Optional.of(new Time(parts.group(1) + (parts.group(2) == null ? "" : "e3"), unit));
  }

  private static List<Integer> others(TextTable table) {
    List<String> cells = table.header().cells();
    return IntStream.range(0, cells.size())
        .filter(
            i ->
                !table.indices().contains(i)
                    && !cells.get(i).isEmpty()
                    && !ColumnNames.plain(cells.get(i))
                        .matches("notes?|comments?|remarks?|simulated"))
        .boxed()
        .toList();
  }

  private static TextTable widened(TextTable table, List<Integer> more) {
    return table.select(Stream.concat(table.indices().stream(), more.stream()).toList(), true);
  }

  TextTable table() {
    return table;
  }

  String timeUnit() {
    return rowPerUnit ? "" : table.unit(0, layout.time());
  }

  String valueUnit() {
    return ColumnNames.bracket(table.header().cells().get(table.indices().get(fixed)))
        .filter(ColumnNames::isUnit)
        .orElse("");
  }

  DecimalMark decimalMark() {
    DecimalMark mark = table.decimalMark(rowPerUnit ? 1 : 0, table.indices().size());
    if (rowPerUnit) {
      labels.forEach(mark::observe);
    }
    return mark;
  }

  /** In the order of their columns, or none if the units are in rows. */
  List<String> units() {
    return rowPerUnit ? List.of() : labels;
  }

  /** The readings of one row, each as the cells of {@link UnitTable.Layout#columns}. */
  List<List<String>> readings(List<String> cells) {
    List<List<String>> readings = new ArrayList<>();
    for (int i = 0; i < labels.size(); i++) {
      // Units end at different times, so an empty cell is no failed reading.
      if (!cells.get(fixed + i).isEmpty()) {
        List<String> reading =
            new ArrayList<>(
                rowPerUnit
                    ? List.of(cells.get(0), labels.get(i))
                    : List.of(labels.get(i), cells.get(0)));
        reading.add(cells.get(fixed + i));
        reading.addAll(cells.subList(1, fixed));
        readings.add(reading);
      }
    }
    return readings;
  }
}
