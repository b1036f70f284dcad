package io.wearbench.data.tables;

import io.wearbench.base.input.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds a table of numbers below any preamble. The rows are found first, since they show the
 * separator; the header is then sought above them.
 */
final class HeaderSearch {
  private static final int WITHIN_LINES = TableLimits.HEADER_WITHIN_LINES;
  private static final int LONGEST_LINE = 20_000;

  /** Fewer rows of numbers in a run are taken for settings in a preamble. */
  private static final int FEWEST_ROWS = 3;

  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+\u2212]?(\\d[\\d.,']*)?[.,]?\\d\\.?([eE][-+\u2212]?\\d+)?("
              + " ?[kmunpf\u00B5\u03BC]?[AVs])?");
  private static final Pattern PREFIXED_UNIT =
      Pattern.compile("(?<![\\p{L}\\d])(?<!\\d )[munp\u00B5\u03BC][AVs](?!\\p{L})");

  private final String fileName;
  private final List<String> lines;

  HeaderSearch(String fileName, List<String> lines) {
    this.fileName = fileName;
    this.lines = lines;
  }

  static boolean isNumber(String cell) {
    return cell.length() < 100 && NUMBER.matcher(cell).matches();
  }

  /** The first header that {@code fits}, or else whatever stands over the first table. */
  Header find(Predicate<Header> fits) {
    List<Header> tables = new ArrayList<>();
    List<Header> named = new ArrayList<>();
    for (int at = 0; at < Math.min(lines.size(), WITHIN_LINES); at++) {
      Character separator = separatorOf(at).orElse(null);
      if (separator == null || (at > 0 && isRow(at - 1, separator))) {
        continue;
      }
      int width = cells(at, separator).size();
      Header blank =
          new Header(separator, at + 1, Collections.nCopies(width, ""), at, lines.size());
      Optional<Header> header = above(blank).stream().filter(fits).findFirst();
      header.ifPresent(named::add);
      if (header.isPresent() && goesOn(blank)) {
        // A short table under the same header is this one's beginning.
        return named.stream()
            .filter(earlier -> earlier.cells().equals(header.get().cells()))
            .findFirst()
            .orElseThrow();
      }
      tables.add(blank);
    }
    return named.isEmpty() ? overFirst(tables) : named.get(0);
  }

  private Header overFirst(List<Header> tables) {
    Header blank =
        Stream.concat(tables.stream().filter(this::goesOn), tables.stream())
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        fileName,
                        0,
                        "no table of numbers begins in the first " + WITHIN_LINES + " lines",
                        "Save the readings as text, in two or more columns below a header"));
    return above(blank).stream()
        .filter(header -> header.cells().size() >= blank.cells().size())
        .findFirst()
        .orElseGet(() -> withoutUnits(blank));
  }

  /** A header that was not understood must not let milliamperes pass for amperes. */
  private Header withoutUnits(Header blank) {
    for (int at = blank.rowsFrom() - 1; at >= 0; at--) {
      if (PREFIXED_UNIT.matcher(lines.get(at)).find()) {
        throw new BadInputException(
            fileName,
            at + 1,
            "this line names a unit, but it is not clear for which column",
            "Write the header on one line, with one cell for each column");
      }
    }
    return blank;
  }

  /** The lines between a table and the last numbers before it, as headers, nearest first. */
  private List<Header> above(Header table) {
    List<Header> headers = new ArrayList<>();
    for (int at = table.rowsFrom() - 1; at >= 0 && !isRow(at, table.separator()); at--) {
      List<String> names = names(at, table);
      if (names.size() > 1 && names.stream().anyMatch(name -> name.matches(".*\\p{L}.*"))) {
        Header header = new Header(table.separator(), at + 1, names, at + 1, lines.size());
        Optional<Header> withUnits = header.withUnits(lines);
        // Names with their row of units come before that row by itself.
        boolean first = withUnits.isPresent() && names.size() >= table.cells().size();
        headers.add(Math.max(0, headers.size() - (first ? 1 : 0)), withUnits.orElse(header));
      }
    }
    return headers;
  }

  /** A header may be written as a comment, or be separated otherwise than its rows. */
  private List<String> names(int at, Header table) {
    String line = unbroken(at).replaceFirst("^ *(#+|%|//) *", "");
    if (line.length() > LONGEST_LINE) {
      return List.of();
    }
    List<String> alike = Delimited.cells(line, table.separator());
    if (table.separator() != ' ' && alike.size() > 1) {
      return alike;
    }
    return Stream.of(
            Delimited.cells(line, ','),
            Delimited.cells(line.replaceAll(" ([(\\[])", "\u00A0$1"), ' '),
            Delimited.cells(line.strip().replaceAll("\\s{2,}", "\t"), '\t'))
        .filter(cells -> cells.size() == table.cells().size())
        .findFirst()
        .orElse(List.of());
  }

  /** Spreadsheets save a line break within a cell in quotes. This joins what ends at a line. */
  private String unbroken(int at) {
    long quotes = 0;
    for (int from = at; from >= Math.max(0, at - Delimited.MOST_BREAKS); from--) {
      quotes += Delimited.quotes(lines.get(from));
      if (quotes % 2 == 0) {
        return String.join(" ", lines.subList(from, at + 1));
      }
    }
    return lines.get(at);
  }

  private boolean goesOn(Header table) {
    int rows = 0;
    for (int at = table.rowsFrom(); at < lines.size() && rows < FEWEST_ROWS; at++) {
      if (isRow(at, table.separator())) {
        rows++;
      } else if (!lines.get(at).isBlank()) {
        return false;
      }
    }
    return rows == FEWEST_ROWS;
  }

  /** The separator that leaves the largest share of a line's cells as numbers. */
  private Optional<Character> separatorOf(int at) {
    Optional<Character> best = Optional.empty();
    double bestShare = 0;
    for (char separator : Delimited.SEPARATORS) {
      List<String> filled = cells(at, separator).stream().filter(c -> !c.isEmpty()).toList();
      double share = isRow(at, separator) ? (double) numbers(filled) / filled.size() : 0;
      if (share > bestShare) {
        bestShare = share;
        best = Optional.of(separator);
      }
    }
    return best;
  }

  private boolean isRow(int at, char separator) {
    return numbers(cells(at, separator)) >= 2 && !lines.get(at).startsWith("#");
  }

  private List<String> cells(int at, char separator) {
    String line = lines.get(at);
    return line.length() > LONGEST_LINE ? List.of() : Delimited.cells(line, separator);
  }

  private static long numbers(List<String> cells) {
    return cells.stream().filter(HeaderSearch::isNumber).count();
  }
}
