package io.wearbench.data.tables;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A reading buffer as Keithley's touch-screen instruments save it. A column called Unit follows
 * each value, and a reading's time may be spread over three columns.
 */
final class KeithleyBuffer {
  private static final List<String> TIME = List.of("Date", "Time", "Fractional Seconds");
  private static final Map<String, String> UNITS =
      Map.of(
          "Volt DC", "V", "Amp DC", "A", "Watt DC", "W", "Ohm", "Ω", "Celsius", "°C", "Kelvin",
          "K");

  private KeithleyBuffer() {}

  static Optional<TableFile> read(TableFile file) {
    List<String> lines = file.lines();
    return IntStream.range(0, Math.min(lines.size(), TableLimits.HEADER_WITHIN_LINES))
        .filter(at -> lines.get(at).contains("Reading") && lines.get(at).contains("Unit"))
        .boxed()
        .flatMap(
            at ->
                Delimited.SEPARATORS.stream()
                    .map(separator -> Delimited.header(lines, at, separator)))
        .filter(
            header -> Collections.indexOfSubList(header.cells(), List.of("Reading", "Unit")) >= 0)
        .filter(
            header ->
                header.cells().contains("Range Digits")
                    || TableBuilder.separatorAfter(file, "Append Mode").isPresent())
        .findFirst()
        .map(header -> gather(file, header));
  }

  private static TableFile gather(TableFile file, Header header) {
    TableRows rows = new TableRows(file, header).padded();
    List<String> names = new ArrayList<>(header.cells());
    Map<Integer, Set<String>> units = new HashMap<>();
    IntStream.range(1, names.size())
        .filter(i -> names.get(i).equals("Unit"))
        .forEach(i -> units.put(i, new HashSet<>()));
    rows.forEach(
        names.size(),
        row ->
            units.forEach(
                (i, seen) -> {
                  if (seen.size() < 2 && !row.cells().get(i).isEmpty()) {
                    seen.add(row.cells().get(i));
                  }
                }));
    units.forEach(
        (i, seen) -> {
          names.set(i, header.cells().get(i - 1) + " Unit");
          // A scan of several functions has no one unit.
          if (seen.size() == 1) {
            String unit = seen.iterator().next();
            names.set(
                i - 1, ColumnNames.withUnit(names.get(i - 1), UNITS.getOrDefault(unit, unit)));
          }
        });
    int time = Collections.indexOfSubList(names, TIME);
    TableBuilder table = new TableBuilder(file);
    table.names(header.line() - 1, merged(names, time, parts -> "Timestamp"));
    rows.forEach(
        header.cells().size(),
        row -> table.row(row.line() - 1, merged(row.cells(), time, KeithleyBuffer::timestamp)));
    return table.finish(
        "Keithley buffer",
        Optional.of(ReadOptions.Mark.POINT).filter(unused -> header.separator() == ','),
        Optional.of(ReadOptions.DateOrder.MONTH_FIRST));
  }

  private static List<String> merged(
      List<String> cells, int from, Function<List<String>, String> merger) {
    List<String> all = new ArrayList<>(cells);
    if (from >= 0) {
      List<String> parts = all.subList(from, from + TIME.size());
      String one = merger.apply(parts);
      parts.clear();
      parts.add(one);
    }
    return all;
  }

  /** A spreadsheet may have respelled the fraction. */
  private static String timestamp(List<String> parts) {
    String fraction = parts.get(2).replace(',', '.');
    String decimals =
        fraction.matches("\\d?\\.?\\d{1,20}([eE]-\\d\\d?)?")
            ? new BigDecimal(fraction).toPlainString()
            : fraction;
    return (parts.get(0)
            + " "
            + parts.get(1)
            + (decimals.matches("0(\\.\\d+)?") ? decimals.substring(1) : " " + decimals))
        .strip();
  }
}
