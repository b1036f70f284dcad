package io.wearbench.data.tables;

import io.wearbench.base.input.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the header of a table whose columns are not known. The last lines of the file's head show
 * which columns hold values, and the header is the line of words above the first of them.
 */
final class HeaderGuess {
  private static final int SAMPLE_ROWS = 30;

  /** Fewer rows of numbers than this above a header are taken for settings in a preamble. */
  private static final int FEWEST_ROWS = 3;

  private final TableFile file;
  private final List<String> lines;

  HeaderGuess(TableFile file) {
    this.file = file;
    this.lines = file.lines();
  }

  /** Blank if the table has none. */
  Header find() {
    Header found =
        file.separators().stream()
            .map(Trial::new)
            .filter(trial -> !trial.sample.isEmpty())
            .max(Comparator.comparingDouble(Trial::merit))
            .orElseThrow(
                () ->
                    new BadInputException(
                        file.name(),
                        0,
                        "the file holds no table",
                        "Check that it is the right file"))
            .header;
    if (found.isBlank()) {
      return found;
    }
    Header whole =
        Delimited.header(lines, Math.max(0, found.line() - 2), found.separator())
            .withLowerLine(lines)
            .filter(both -> both.rowsFrom() == found.rowsFrom())
            .or(() -> found.withLowerLine(lines))
            .orElse(found);
    return whole.withUnits(lines).orElse(whole);
  }

  /** The header on a line that the user has named. */
  Header at(int line) {
    if (line > lines.size() || lines.get(line - 1).isBlank()) {
      throw new BadInputException(
          file.name(),
          line,
          "there is no header on this line",
          "Check " + ReadOptions.HEADER_LINE + ", which counts from 1");
    }
    List<Header> ways =
        file.separators().stream()
            .map(separator -> Delimited.header(lines, line - 1, separator))
            .toList();
    Header header =
        Stream.concat(ways.stream().filter(way -> way.fitsNextRow(lines)), ways.stream())
            .filter(way -> way.cells().size() > 1)
            .findFirst()
            .orElse(ways.get(0));
    return header.withUnits(lines).orElse(header);
  }

  private static boolean isValue(String cell) {
    return DecimalMark.isNumber(cell) || Dates.isDate(cell);
  }

  private static boolean isWord(String cell) {
    return !DecimalMark.isMissing(cell) && !isValue(cell);
  }

  private static long filled(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** The file as one separator would have it. */
  private final class Trial {
    private final char separator;

    /** The lines that are not empty, each as if it were the header. */
    private final List<Header> rows = new ArrayList<>();

    private final List<List<String>> sample;
    private final int width;
    private final List<Integer> valueColumns;
    private final Header header;

    Trial(char separator) {
      this.separator = separator;
      for (int at = 0;
          at < Math.min(lines.size(), TableLimits.HEADER_WITHIN_LINES + SAMPLE_ROWS); ) {
        Header row = Delimited.header(lines, at, separator);
        if (filled(row.cells()) > 0 && (rows.isEmpty() || !isRule(at))) {
          rows.add(row);
        }
        at = row.rowsFrom();
      }
      sample =
          rows.subList(Math.max(0, rows.size() - SAMPLE_ROWS), rows.size()).stream()
              .map(Header::cells)
              .toList();
      Map<Integer, Long> cellsByWidth =
          sample.stream()
              .collect(
                  Collectors.groupingBy(
                      this::width,
                      TreeMap::new,
                      Collectors.summingLong(
                          cells -> 1 + cells.stream().filter(HeaderGuess::isValue).count())));
      width =
          cellsByWidth.keySet().stream()
              .max(
                  Comparator.<Integer, Long>comparing(cellsByWidth::get)
                      .thenComparing(each -> each))
              .orElse(0);
      valueColumns = IntStream.range(0, width).filter(this::holdsValues).boxed().toList();
      header =
          rows.isEmpty()
              ? new Header(separator, 1, List.of(), 0, 0)
              : named().orElseGet(this::blank);
    }

    /** Cells that are values, rows that are alike and a header that fits them count equally. */
    double merit() {
      double values =
          sample.stream()
              .mapToDouble(
                  cells ->
                      (double) cells.stream().filter(HeaderGuess::isValue).count() / filled(cells))
              .average()
              .orElse(0);
      double alike =
          (double) sample.stream().filter(cells -> width(cells) == width).count() / sample.size();
      boolean named =
          !header.isBlank() && width(header.cells()) >= width - (separator == ' ' ? 1 : 0);
      if (width == 1 && (values < 0.5 || header.cells().get(0).matches(".*[,;].*"))) {
        return values - 1;
      }
      // Words and spaces are in any text, so spaces are believed last.
      return values
          + alike
          + (named ? 1 : 0)
          - (separator == ' ' ? (values == 0 ? 1.5 : 0.1) : 0)
          - (width == 1 && !named ? 0.1 : 0);
    }

    private boolean isRule(int at) {
      return !lines.get(at).startsWith("#") && Delimited.isRemark(lines.get(at), separator);
    }

    /** A workbook's rows end with their last value, and a spreadsheet pads its titles in CSV. */
    private int width(List<String> cells) {
      return Delimited.span(cells);
    }

    private boolean holdsValues(int column) {
      List<String> cells =
          sample.stream()
              .filter(row -> 2 * width(row) > width && row.size() > column)
              .map(row -> row.get(column))
              .toList();
      long values = cells.stream().filter(HeaderGuess::isValue).count();
      // The header and a row of units may be in the sample.
      return values > 0 && values + 2 >= cells.stream().filter(HeaderGuess::isWord).count();
    }

    private Optional<Header> named() {
      if (valueColumns.isEmpty()) {
        return rows.stream().filter(row -> width(row.cells()) >= width).findFirst();
      }
      int data = 0;
      int from = 0;
      for (int i = 0; i < rows.size() && data < FEWEST_ROWS; i++) {
        if (isData(rows.get(i).cells())) {
          Optional<Header> found = above(from, i);
          if (isNumberedHeader(i)
              && found.filter(each -> filled(each.cells()) >= width).isEmpty()) {
            return Optional.of(rows.get(i));
          }
          if (found.isPresent()) {
            return found;
          }
          data++;
          from = i + 1;
        }
      }
      return data == 0
          ? above(0, rows.size())
              .map(
                  last ->
                      rows.stream().filter(row -> isNames(row.cells())).findFirst().orElse(last))
          : Optional.empty();
    }

    private Header blank() {
      int first =
          rows.stream().filter(row -> isData(row.cells())).findFirst().orElse(rows.get(0)).line();
      int widest = sample.stream().mapToInt(this::width).max().orElse(width);
      return new Header(
          separator,
          first,
          Collections.nCopies(separator == ' ' ? width : widest, ""),
          first - 1,
          lines.size());
    }

    /**
     * The nearest line of names above a row. Where that could be a row itself, the one above it.
     */
    private Optional<Header> above(int from, int row) {
      for (int i = row - 1; i >= from; i--) {
        if (isNames(rows.get(i).cells())) {
          int lower = i;
          Optional<Header> upper = namesAbove(from, i);
          if (upper
              .filter(names -> names.withUnits(lines).isPresent() || mayBeRow(lower, names))
              .isEmpty()) {
            return Optional.of(fitted(rows.get(i)));
          }
        }
      }
      return Optional.empty();
    }

    /** With no empty line between. */
    private Optional<Header> namesAbove(int from, int row) {
      for (int i = row - 1;
          i >= from && rows.get(i).rowsFrom() == rows.get(i + 1).line() - 1;
          i--) {
        if (isNames(rows.get(i).cells())) {
          return Optional.of(rows.get(i));
        }
      }
      return Optional.empty();
    }

    /** Such as {@code A,open,open} under its header. */
    private boolean mayBeRow(int index, Header upper) {
      List<String> cells = rows.get(index).cells();
      return filled(upper.cells()) >= filled(cells)
          && inValueColumns(cells).distinct().count() == 1;
    }

    /** Between spaces, names may have spaces of their own, and be parted by several. */
    private Header fitted(Header row) {
      List<String> wider =
          Delimited.cells(
              lines
                  .get(row.line() - 1)
                  .replaceFirst("^[#% ]+", "")
                  .strip()
                  .replaceAll("\\s{2,}", "\t"),
              '\t');
      return separator == ' ' && row.cells().size() > width && wider.size() == width
          ? new Header(separator, row.line(), wider, row.rowsFrom(), row.rowsTo())
          : row;
    }

    private boolean isData(List<String> cells) {
      long values = inValueColumns(cells).filter(HeaderGuess::isValue).count();
      return values > inValueColumns(cells).filter(HeaderGuess::isWord).count()
          || (values > 0 && isNumbered(cells));
    }

    private boolean isNames(List<String> cells) {
      long words = inValueColumns(cells).filter(HeaderGuess::isWord).count();
      long others = inValueColumns(cells).count() - words;
      long typical =
          sample.stream()
              .mapToLong(HeaderGuess::filled)
              .sorted()
              .skip(sample.size() / 2)
              .findFirst()
              .orElse(0);
      return words > others && (2 * filled(cells) > typical || width(cells) >= width);
    }

    /** Such as {@code time,101,102} over a wide table. */
    private boolean isNumberedHeader(int index) {
      List<String> cells = rows.get(index).cells();
      return index + 1 < rows.size()
          && isNumbered(cells)
          && !isNumbered(rows.get(index + 1).cells());
    }

    private boolean isNumbered(List<String> cells) {
      int first =
          IntStream.range(0, cells.size())
              .filter(i -> !cells.get(i).isEmpty())
              .findFirst()
              .orElse(0);
      return width(cells) >= width
          && filled(cells) == width(cells) - first
          && (ColumnNames.isIdentity(cells.get(first))
              || (valueColumns.contains(first) && isWord(cells.get(first))))
          && cells.stream().distinct().count() >= filled(cells)
          && (filled(cells) > 2
              || ColumnNames.plain(cells.get(first)).matches("time|cycles?|hours?"));
    }

    private Stream<String> inValueColumns(List<String> cells) {
      return valueColumns.stream()
          .filter(i -> i < cells.size())
          .map(cells::get)
          .filter(cell -> !cell.isEmpty());
    }
  }
}
