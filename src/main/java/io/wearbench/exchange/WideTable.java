package io.wearbench.exchange;

import io.wearbench.input.BadInputException;
import io.wearbench.input.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table with a column or a row for each unit, read as if it had a row for each reading. */
final class WideTable {
  private static final Pattern TIMED = Pattern.compile("(?:t ?=? ?)?(.*\\d) ?(\\p{L}*)");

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
                layout
                    .unit()
                    .flatMap(unit -> search(file, layout, unit))
                    .flatMap(table -> byRows(table, layout)));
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

  private static Optional<WideTable> byRows(TextTable table, UnitTable.Layout layout) {
    List<Integer> columns =
        others(table).stream()
            .filter(i -> time(table.header().cells().get(i)).isPresent())
            .toList();
    List<Matcher> times =
        columns.stream().flatMap(i -> time(table.header().cells().get(i)).stream()).toList();
    return times.size() < 2
            || times.stream()
                    .map(time -> time.group(2))
                    .filter(unit -> !unit.isEmpty())
                    .distinct()
                    .count()
                > 1
        ? Optional.empty()
        : Optional.of(
            new WideTable(
                widened(table, columns),
                layout,
                true,
                times.stream().map(time -> time.group(1)).toList()));
  }

  private static Optional<Matcher> time(String heading) {
    return Optional.of(TIMED.matcher(ColumnNames.withoutBracket(heading)))
        .filter(parts -> parts.matches() && DecimalMark.isNumber(parts.group(1)));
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
