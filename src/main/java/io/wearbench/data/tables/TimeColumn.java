package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadValueException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

  /** The table must have a row. {@code typed} is the name that the user has given. */
  TimeColumn(DataTable table, Optional<String> typed) {
    index =
        table.column(
            typed.or(() -> NAMES.stream().filter(table::has).findFirst()).orElse(NAMES.get(0)));
    Row first = table.rows().get(0);
    boolean isTimeOfDay = PlainFormat.CLOCK.test(first.cell(index));
    dayIndex =
        isTimeOfDay
            ? ColumnNames.indices(first.cells(), Dates::isDate).stream().findFirst().orElse(-1)
            : -1;
    form = Dates.isDate(text(first)) ? Form.DATE : isTimeOfDay ? Form.CLOCK : Form.NUMBER;
    unitS = form == Form.NUMBER ? unitS(table, table.names().get(index)) : 1;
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

  private static double unitS(DataTable table, String heading) {
    String unit = ColumnNames.unit(heading);
    return PhysicalUnit.of(unit.isEmpty() ? heading : unit, "s")
        .orElseThrow(
            () ->
                table.error(
                    Words.quote(heading) + " does not say in which unit of time it is",
                    "Name it time_s or time_h, or add the unit in brackets"))
        .size();
  }
}
