package io.wearbench.data.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a table lies in its file, and what its columns are called.
 *
 * @param line the header's line, counted from 1, or the first row's line if there is no header
 * @param cells all empty if the table has no header
 * @param rowsFrom the index of the first line after the header
 * @param rowsTo the index of the first line after the table
 */
record Header(char separator, int line, List<String> cells, int rowsFrom, int rowsTo) {
  /** A longer word that is no known unit shows that its line is no row of units. */
  private static final int LONGEST_UNIT = 8;

  private static final int TELLING_LINES = 20;

  boolean isBlank() {
    return cells.stream().allMatch(String::isEmpty);
  }

  /**
   * This line and the next as one header, if merged cells have left each with gaps that the other
   * fills. Names that repeat in the lower line get the name above them in front.
   */
  Optional<Header> withLowerLine(List<String> lines) {
    if (separator == ' '
        || rowsFrom >= rowsTo
        || cells.stream().filter(cell -> !cell.isEmpty()).count() < 2) {
      return Optional.empty();
    }
    Header lower = Delimited.header(lines, rowsFrom, separator);
    int first = (int) cells.stream().takeWhile(String::isEmpty).count();
    int width = Math.max(cells.size(), lower.cells.size());
    if (!Delimited.cell(lower.cells, first).isEmpty()
        || lower.cells.stream().anyMatch(cell -> DecimalMark.isNumber(cell) || Dates.isDate(cell))
        || IntStream.range(0, width)
            .noneMatch(
                i ->
                    Delimited.cell(cells, i).isEmpty()
                        && !Delimited.cell(lower.cells, i).isEmpty())) {
      return Optional.empty();
    }
    Map<String, Long> counts =
        lower.cells.stream().collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
    List<String> names = new ArrayList<>();
    String above = "";
    for (int i = 0; i < width; i++) {
      String own = Delimited.cell(cells, i);
      String below = Delimited.cell(lower.cells, i);
      above = own.isEmpty() ? above : own;
      if (below.isEmpty()
          || (ColumnNames.isUnit(bare(below))
              && !own.isEmpty()
              && !Delimited.cell(cells, i + 1).isEmpty())) {
        names.add(ColumnNames.withUnit(own, bare(below)));
      } else {
        names.add(counts.getOrDefault(below, 0L) > 1 ? (above + " " + below).strip() : below);
      }
    }
    return Optional.of(new Header(separator, line, names, lower.rowsFrom, rowsTo));
  }

  /** A column as messages name it. */
  String label(int index) {
    return cells.get(index).isEmpty() ? "column " + (index + 1) : cells.get(index);
  }

  Header cutTo(int rows) {
    return new Header(separator, line, cells, rowsFrom, Math.min(rowsTo, rowsFrom + rows));
  }

  /** This header with the next line's units in brackets, if that line is a row of units. */
  Optional<Header> withUnits(List<String> lines) {
    List<String> units =
        rowsFrom < rowsTo ? Delimited.cells(lines.get(rowsFrom), separator) : List.of();
    if (!isUnits(units, lines)) {
      return Optional.empty();
    }
    List<String> joined =
        IntStream.range(0, cells.size())
            .mapToObj(
                i ->
                    i < units.size() && !bare(units.get(i)).matches("-?")
                        ? cells.get(i) + " (" + bare(units.get(i)) + ")"
                        : cells.get(i))
            .toList();
    return Optional.of(new Header(separator, line, joined, rowsFrom + 1, rowsTo));
  }

  /**
   * Whether one of the next rows has as many cells, but for times that have come off their dates.
   */
  boolean fitsNextRow(List<String> lines) {
    List<List<String>> next = rowsAfter(lines, rowsFrom).limit(2).toList();
    return next.isEmpty()
        || next.stream()
            .anyMatch(
                row ->
                    row.size() == cells.size()
                        || row.stream()
                                .filter(cell -> !Delimited.CLOCK.matcher(cell).matches())
                                .count()
                            == cells.size());
  }

  private Stream<List<String>> rowsAfter(List<String> lines, int from) {
    return lines.subList(from, Math.min(rowsTo, from + TELLING_LINES)).stream()
        .filter(text -> !Delimited.isRemark(text, separator))
        .map(text -> Delimited.cells(text, separator))
        .filter(row -> Delimited.span(row) > 0);
  }

  /** A unit must stand over numbers, or a device called A would pass for amperes. */
  private boolean isUnits(List<String> units, List<String> lines) {
    if (units.contains("-") && units.stream().allMatch(cell -> cell.matches("-?"))) {
      return true;
    }
    return units.stream().noneMatch(cell -> HeaderSearch.isNumber(cell) || Dates.isDate(cell))
        && units.stream()
            .map(Header::bare)
            .allMatch(cell -> cell.length() <= LONGEST_UNIT || ColumnNames.isUnit(cell))
        && IntStream.range(0, units.size())
            .filter(
                i ->
                    ColumnNames.isUnit(bare(units.get(i)))
                        || units.get(i).matches("[(\\[].+[)\\]]"))
            .anyMatch(
                i ->
                    rowsAfter(lines, rowsFrom + 1)
                        .anyMatch(row -> HeaderSearch.isNumber(Delimited.cell(row, i))));
  }

  private static String bare(String unit) {
    return unit.replaceAll("[#()\\[\\]]", "").strip();
  }
}
