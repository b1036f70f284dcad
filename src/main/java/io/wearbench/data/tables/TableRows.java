package io.wearbench.data.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.data.export.Cells;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** All rows below a header. A line that could be a row but is left out gets a warning. */
final class TableRows {
  private final TableFile file;
  private final Header header;
  private final Predicate<String> remarks;
  private final boolean padded;

  /** A kind of line that is told of once: where the first is, and how many there are. */
  private static final class Tally {
    int firstLine;
    long count;

    void add(int line) {
      firstLine = count++ == 0 ? line : firstLine;
    }
  }

  TableRows(TableFile file, Header header) {
    this(file, header, line -> Delimited.isRemark(line, header.separator()), false);
  }

  TableRows(TableFile file, Header header, Predicate<String> remarks, boolean padded) {
    if (Delimited.span(header.cells()) > TableLimits.COLUMNS) {
      throw TableLimits.tooManyColumns(file.name(), header.line());
    }
    this.file = file;
    this.header = header;
    this.remarks = remarks;
    this.padded = padded;
  }

  /**
   * The same, with a row that ends early filled up, unless spaces leave open which cell it lacks.
   */
  TableRows padded() {
    return new TableRows(file, header, remarks, header.separator() != ' ');
  }

  /** Each row has at least {@code needed} cells. */
  void forEach(int needed, Consumer<TextTable.Row> action) {
    Body body = new Body();
    Tally shorter = new Tally();
    Tally folded = new Tally();
    Tally hashed = new Tally();
    long rows = 0;
    Set<List<String>> again = headerRows();
    int line = header.rowsFrom();
    try (CsvReader<CsvRecord> csv = Delimited.reader(body, header.separator())) {
      for (CsvRecord record : csv) {
        line = header.rowsFrom() + (int) record.getStartingLineNumber();
        List<String> cells = Delimited.stripped(record.getFields());
        int span = Delimited.span(cells);
        if (span == 0
            || (again.stream()
                    .anyMatch(
                        row -> row.size() == span && row.get(0).length() == cells.get(0).length())
                && again.contains(flat(cells)))) {
          continue;
        }
        rows++;
        if (cells.get(0).startsWith("#") && !DecimalMark.isMissing(cells.get(0))) {
          hashed.add(line);
        }
        if (body.hasFolded && cells.stream().anyMatch(this::holdsRows)) {
          folded.add(line);
        }
        if (!file.kind().loose()) {
          fit(line, cells, needed);
          if (cells.size() < Delimited.span(header.cells())) {
            shorter.add(line);
          }
        }
        while (cells.size() < needed) {
          cells.add("");
        }
        if (!file.isWorkbook()) {
          cells.replaceAll(Cells::unescapeFormula);
        }
        action.accept(new TextTable.Row(line, cells));
      }
    } catch (CsvParseException | IOException e) {
      if (e.getCause() instanceof UncheckedIOException failure) {
        throw failure;
      }
      throw new BadInputException(
          file.name(),
          nextQuote(line),
          "a quote here is not closed, or stands in the middle of a cell",
          "Remove it, or put the whole cell in quotes and write each quote within it twice");
    }
    if (hashed.count < rows) {
      tell(
          hashed,
          "this begins with # but has cells, and is read as a row; to leave it out, delete it");
    }
    tell(body.commented, "left out as a comment");
    tell(shorter, "fewer cells than the header, of which the last count as missing");
    tell(
        folded,
        "a cell in quotes takes in lines that look like rows; if they are, remove the quotes");
    tellOfRowsAbove();
  }

  private void fit(int line, List<String> cells, int needed) {
    int width = header.cells().size();
    // Between spaces, a time of day has come apart from its date.
    for (int i = cells.size() - 1;
        header.separator() == ' ' && i > 0 && cells.size() > width;
        i--) {
      if (Delimited.CLOCK.matcher(cells.get(i)).matches()) {
        cells.set(i - 1, cells.get(i - 1) + " " + cells.remove(i));
      }
    }
    if (Delimited.span(cells) > width || (cells.size() < needed && !padded)) {
      throw new BadInputException(
          file.name(),
          line,
          "this row has " + Words.count(cells.size(), "cell") + " and the header " + width,
          header.separator() == ' '
              ? "Fix or remove the row; between spaces, write NaN for a missing reading and put"
                  + " text in quotes"
              : "Fix or remove the row; with decimal commas, separate the cells with semicolons");
    }
  }

  /** Files that were joined repeat their header, and any row of units. */
  private Set<List<String>> headerRows() {
    Set<List<String>> rows = new HashSet<>();
    if (!header.isBlank()) {
      rows.add(flat(header.cells()));
      file.lines()
          .subList(header.line() - 1, header.rowsFrom())
          .forEach(line -> rows.add(flat(Delimited.cells(line, header.separator()))));
    }
    return rows;
  }

  private static List<String> flat(List<String> cells) {
    List<String> flat = new ArrayList<>(cells.subList(0, Delimited.span(cells)));
    flat.replaceAll(cell -> cell.replace('\n', ' '));
    return flat;
  }

  /** Two stray quotes make one cell of all the rows between them. */
  private boolean holdsRows(String cell) {
    return cell.indexOf('\n') >= 0
        && header.separator() != ' '
        && cell.lines()
            .anyMatch(
                line ->
                    line.chars().filter(c -> c == header.separator()).count()
                        >= Math.max(1, header.cells().size() - 1));
  }

  /** The first line from the last sound row on whose quotes make no sense by themselves. */
  private int nextQuote(int soundLine) {
    List<String> lines = file.lines();
    return IntStream.range(Math.max(header.rowsFrom(), soundLine - 1), header.rowsTo())
            .filter(
                at ->
                    lines.get(at).contains("\"")
                        && Delimited.cells(lines.get(at), header.separator()).isEmpty())
            .findFirst()
            .orElse(soundLine)
        + 1;
  }

  private void tellOfRowsAbove() {
    Tally above = new Tally();
    for (int at = 0;
        file.kind().header().isEmpty()
            && header.rowsTo() == file.lines().size()
            && at < Math.min(header.line() - 1, TableLimits.HEADER_WITHIN_LINES);
        at++) {
      List<String> cells = Delimited.cells(file.lines().get(at), header.separator());
      long numbers = cells.stream().filter(DecimalMark::isNumber).count();
      if (Delimited.span(cells) == Delimited.span(header.cells())
          && numbers >= 2
          && 2 * numbers > Delimited.span(cells)) {
        above.add(at + 1);
      }
    }
    tell(
        above,
        "numbers above the header on line "
            + header.line()
            + " are left out; "
            + ReadOptions.HEADER_LINE
            + " names another");
  }

  private void tell(Tally tally, String message) {
    if (tally.count > 0) {
      file.warn(
          tally.firstLine, message + (tally.count > 1 ? " (" + tally.count + " such lines)" : ""));
    }
  }

  /**
   * The lines above the rows are left out, so that a stray quote in a title cannot swallow them.
   */
  private final class Body extends Reader {
    final Tally commented = new Tally();

    /** Whether any line so far has had a quote, and so may go on in the next. */
    boolean hasFolded;

    private int next = header.rowsFrom();
    private String line = "";
    private int at;
    private boolean quoted;

    @Override
    public int read(char[] buffer, int offset, int length) {
      int count = 0;
      while (count < length && (at < line.length() || advance())) {
        int part = Math.min(length - count, line.length() - at);
        line.getChars(at, at + part, buffer, offset + count);
        at += part;
        count += part;
      }
      return count == 0 && length > 0 ? -1 : count;
    }

    private boolean advance() {
      if (next == header.rowsTo()) {
        return false;
      }
      String text = file.lines().get(next++);
      if (!quoted && remarks.test(text)) {
        if (text.chars().anyMatch(Character::isDigit)) {
          commented.add(next);
        }
        text = "";
      }
      long quotes = Delimited.quotes(text);
      hasFolded |= quotes > 0;
      quoted ^= quotes % 2 == 1 && (quoted || opensCell(text));
      line = Delimited.tidy(text, header.separator()) + "\n";
      at = 0;
      return true;
    }

    private boolean opensCell(String text) {
      return text.startsWith("\"") || text.contains(header.separator() + "\"");
    }

    @Override
    public void close() {}
  }
}
