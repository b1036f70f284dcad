package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadValueException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a profile's times as seconds, from numbers with a unit, from dates, or from clock times.
 */
final class TimeColumn {
  /** The usual names, with the clearest first. */
  private static final List<String> NAMES =
      List.of(
          "time_s",
          "time",
          "timestamp",
          "datetime",
          "date_time",
          "date/time",
          "date",
          "elapsed",
          "elapsed_time",
          "seconds",
          "second",
          "minutes",
          "minute",
          "hours",
          "hour",
          "days",
          "day",
          "t");

  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,6}):([0-5]\\d):([0-5]\\d(?:[.,]\\d{1,9})?)");

  private enum Form {
    NUMBER,
    DATE,
    CLOCK
  }

  private final int index;

  /** The column that has the dates of clock times, or -1. */
  private final int dayIndex;

  private final Form form;
  private final double unitS;
  private final Dates dates;

  /** Dates count from the first one, so that the seconds stay small and exact. */
  private final long firstMs;

  /** The table must have a row. */
  TimeColumn(DataTable table, ProfileTable.Layout layout) {
    Row first = table.rows().get(0);
    index = layout.timeColumn().map(table::column).orElseGet(() -> find(table, first));
    boolean isTimeOfDay = PlainFormat.CLOCK.test(first.cell(index));
    dayIndex =
        isTimeOfDay
            ? ColumnNames.indices(first.cells(), Dates::isDate).stream().findFirst().orElse(-1)
            : -1;
    form = Dates.isDate(text(first)) ? Form.DATE : isTimeOfDay ? Form.CLOCK : Form.NUMBER;
    unitS = form == Form.NUMBER ? unitS(table, table.names().get(index), layout.timeUnitS()) : 1;
    dates = new Dates(table);
    if (form == Form.DATE && !text(first).matches("\\d{4}.*")) {
      table.rows().forEach(row -> dates.observe(text(row)));
    }
    try {
      firstMs = form == Form.DATE ? epochMs(first) : 0;
    } catch (BadValueException e) {
      throw table.source().error(first.line(), e.fault(), e.remedy());
    }
  }

  int index() {
    return index;
  }

  boolean holdsNumbers() {
    return form == Form.NUMBER;
  }

  /** The time as the row has it, for a message. */
  String text(Row row) {
    return dayIndex < 0 ? row.cell(index) : row.cell(dayIndex) + " " + row.cell(index);
  }

  double seconds(Row row, DecimalMark mark) {
    String cell = row.cell(index);
    return switch (form) {
      case NUMBER ->
          unitS
              * mark.parse(cell)
                  .orElseThrow(
                      () ->
                          new BadValueException(
                              "this row has no time", "Fill it in, or remove the row"));
      case DATE -> (double) (epochMs(row) - firstMs) / 1000;
      case CLOCK -> clockS(cell);
    };
  }

  /** What a user can do about a time that does not rise. */
  String orderRemedy() {
    return switch (form) {
      case NUMBER -> "Sort the rows by time, and keep one row for each time";
      case DATE ->
          "Sort the rows by time, and keep one row for each time. If the clocks were put back,"
              + " write the times in UTC or with their offset";
      case CLOCK ->
          "Keep one row for each time. If the profile passes midnight, add a column of dates";
    };
  }

  private long epochMs(Row row) {
    return dates.parse(text(row)).epochMs(ZoneOffset.UTC);
  }

  private static double clockS(String cell) {
    Matcher parts = CLOCK.matcher(cell);
    if (!parts.matches()) {
      throw BadValueException.of(
          cell,
          "is not a time in hours, minutes and seconds",
          "Write it as in 14:30:00, or add a column of dates");
    }
    return 3600.0 * Integer.parseInt(parts.group(1))
        + 60 * Integer.parseInt(parts.group(2))
        + Double.parseDouble(parts.group(3).replace(',', '.'));
  }

  /**
   * Takes a usual name, or else the column that looks like a time. A date gives way to its clock.
   */
  private static int find(DataTable table, Row first) {
    Stream<Integer> named = NAMES.stream().filter(table::has).limit(1).map(table::column);
    List<Integer> clocks = ColumnNames.indices(first.cells(), PlainFormat.CLOCK);
    Predicate<String> isDay = cell -> Dates.isDate(cell) && !cell.contains(":");
    return Stream.of(
            named.filter(index -> clocks.isEmpty() || !isDay.test(first.cell(index))),
            clocks.stream(),
            ColumnNames.indices(first.cells(), Dates::isDate).stream())
        .flatMap(indices -> indices)
        .findFirst()
        .orElseThrow(
            () ->
                table.error(
                    "the profile has no column 'time_s'",
                    "Add it, or name another with --time-column; there are "
                        + Words.quoteAll(table.names())));
  }

  private static double unitS(DataTable table, String heading, OptionalDouble givenS) {
    String unit = ColumnNames.unit(heading);
    Optional<Double> statedS =
        PhysicalUnit.of(unit.isEmpty() ? heading : unit, "s").map(PhysicalUnit::size);
    if (statedS.isEmpty() && givenS.isEmpty()) {
      throw table.error(
          Words.quote(heading) + " does not say in which unit of time it is",
          "Name it as in time_s, or give --time-in s, min, h or d. A spreadsheet's dates count"
              + " days");
    }
    return statedS.orElseGet(givenS::getAsDouble);
  }
}
