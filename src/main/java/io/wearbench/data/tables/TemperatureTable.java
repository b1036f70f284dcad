package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Rows of temperatures in °C that were measured at the same time.
 *
 * @param rows the values of each row, in the order of the requested columns
 * @param missing how many rows lacked a temperature, and are left out
 */
public record TemperatureTable(List<double[]> rows, long missing) {

  private static final double ABSOLUTE_ZERO_C = -273.15;

  /** Keyboards and word processors offer three signs for a degree. */
  private static final Pattern OTHER_SCALE =
      Pattern.compile("(?i)([°º˚]|deg(\\.|rees?)?)? ?([KF]|kelvins?|fahrenheit)");

  /** The first of these columns that the table has. */
  public static Optional<String> firstOf(TableFile file, String... columns) {
    return Stream.of(columns)
        .filter(column -> TextTable.search(file, List.of(column)).isPresent())
        .findFirst();
  }

  public static TemperatureTable read(TableFile file, List<String> columns) {
    TextTable table = TextTable.find(file, columns);
    for (int i = 0; i < columns.size(); i++) {
      if (OTHER_SCALE.matcher(table.unit(i, columns.get(i))).matches()) {
        throw new BadInputException(
            file.name(),
            table.header().line(),
            Words.quote(columns.get(i)) + " is in " + table.unit(i, columns.get(i)),
            "Give it in °C");
      }
    }
    DecimalMark mark = table.decimalMark(0, columns.size());
    List<double[]> rows = new ArrayList<>();
    long[] missing = {0};
    table.read(
        row -> {
          double[] values =
              row.cells().stream().flatMapToDouble(cell -> mark.parse(cell).stream()).toArray();
          if (DoubleStream.of(values).anyMatch(value -> value <= ABSOLUTE_ZERO_C)) {
            throw new BadValueException(
                "this row has a temperature below absolute zero",
                "Leave the cell of a failed reading empty");
          }
          if (values.length == columns.size()) {
            rows.add(values);
          } else {
            missing[0]++;
          }
        });
    return new TemperatureTable(rows, missing[0]);
  }
}
