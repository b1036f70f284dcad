package io.wearbench.data.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An export of Keysight BenchLink Data Logger: the channels' settings, then a row for each scan.
 */
final class BenchLink {
  private static final String STARTED = "Acquisition Date:";
  private static final Pattern DATE = Pattern.compile("(\\d\\d?)[-/._](\\d\\d?)[-/._](\\d{4})");

  private BenchLink() {}

  static Optional<TableFile> read(TableFile file) {
    return TableBuilder.separatorAfter(file, STARTED)
        .flatMap(unused -> TableBuilder.separatorAfter(file, "Scan"))
        .map(separator -> gather(file, separator));
  }

  private static TableFile gather(TableFile file, char separator) {
    TableBuilder table = new TableBuilder(file);
    Map<String, String> settings = new HashMap<>();
    boolean scanning = false;
    for (int at = 0; at < file.lines().size(); at++) {
      String line = file.lines().get(at);
      List<String> cells = Delimited.cells(line, separator);
      String first = Delimited.cell(cells, 0);
      if (first.equals("Scan")) {
        table.names(at, cells.subList(0, Delimited.span(cells)));
        scanning = true;
      } else if (first.equals("Name:") || first.equals(STARTED)) {
        settings.putIfAbsent(first, line);
        scanning = false;
      } else if (scanning) {
        table.row(at, line, separator);
      }
    }
    return table.finish(
        "BenchLink",
        Optional.of(ReadOptions.Mark.POINT).filter(unused -> separator == ','),
        order(settings.getOrDefault("Name:", ""), settings.getOrDefault(STARTED, "")));
  }

  /**
   * The name that BenchLink gives a log holds its date with the month first, while the scans have
   * the computer's own order. So the same day in both shows that order.
   */
  private static Optional<ReadOptions.DateOrder> order(String name, String started) {
    List<Integer> named = numbers(name.matches(".*Data \\S+ \\S+ \\d.*") ? name : "");
    List<Integer> local = numbers(started);
    if (named.isEmpty() || local.isEmpty() || named.get(0).equals(named.get(1))) {
      return Optional.empty();
    }
    if (local.equals(List.of(named.get(1), named.get(0), named.get(2)))) {
      return Optional.of(ReadOptions.DateOrder.DAY_FIRST);
    }
    return Optional.of(ReadOptions.DateOrder.MONTH_FIRST).filter(unused -> local.equals(named));
  }

  private static List<Integer> numbers(String text) {
    Matcher date = DATE.matcher(text);
    return date.find()
        ? Stream.of(1, 2, 3).map(group -> Integer.parseInt(date.group(group))).toList()
        : List.of();
  }
}
