package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Problem;
import io.wearbench.base.input.Problems;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The wanted columns of the rows below a header. Every command reads its table through this. */
final class TextTable {
  /** A refusal lists no more than this. */
  static final int MOST_FAULTS = 10;

  private static final int MOST_LISTED = 20;
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(grand |sub)?totals?:?|sum|mean|average");

  /** The wanted cells of one row, in the order asked for. */
  record Row(int line, List<String> cells) {}

  private final TableFile file;
  private final Header header;
  private final List<Integer> indices;
  private final TableRows rows;

  TextTable(TableFile file, Header header, List<Integer> indices, TableRows rows) {
    this.file = file;
    this.header = header;
    this.indices = indices;
    this.rows = rows;
  }

  /** Finds the first line that names all the columns, as {@link ColumnNames} matches them. */
  static TextTable find(TableFile file, List<String> columns) {
    return search(file, columns).orElseThrow(() -> lacking(file, columns));
  }

  static Optional<TextTable> search(TableFile file, List<String> columns) {
    return headers(file, columns.get(0))
        .filter(header -> ColumnNames.hasAll(columns, header.cells()))
        .findFirst()
        .map(
            header ->
                file.kind().header().isPresent()
                    ? header
                    : header.withUnits(file.lines()).orElse(header))
        .map(
            header ->
                new TextTable(
                    file,
                    header,
                    columns.stream().map(column -> index(file, header, column)).toList(),
                    new TableRows(file, header)));
  }

  /** Each way to read each line that could name {@code column}. */
  private static Stream<Header> headers(TableFile file, String column) {
    Optional<Header> known = file.knownHeader();
    if (known.isPresent()) {
      return known.stream();
    }
    List<String> lines = file.lines();
    String letters = ColumnNames.plain(column).replaceFirst("_.*", "");
    return IntStream.range(0, Math.min(lines.size(), TableLimits.HEADER_WITHIN_LINES))
        .filter(
            at ->
                lines.get(at).contains("\"")
                    || String.join(" ", lines.subList(at, Math.min(lines.size(), at + 2)))
                        .toLowerCase(Locale.ROOT)
                        .contains(letters))
        .boxed()
        .flatMap(
            at ->
                file.separators().stream()
                    .map(separator -> Delimited.header(lines, at, separator))
                    .map(header -> header.withLowerLine(lines).orElse(header))
                    // A title may use the columns' names too.
                    .filter(header -> header.separator() != ' ' || header.fitsNextRow(lines)));
  }

  private static int index(TableFile file, Header header, String column) {
    List<Integer> found = ColumnNames.find(column, header.cells());
    if (found.size() != 1) {
      throw new BadInputException(
          file.name(),
          header.line(),
          "there are two columns " + Words.quote(ColumnNames.plain(column)),
          found.stream().map(header.cells()::get).distinct().count() > 1
              ? "Rename one, or name one in full: "
                  + Words.quoteAll(found.stream().map(header.cells()::get).toList())
              : "Rename or remove one");
    }
    return found.get(0);
  }

  /**
   * Where a row names some of the columns, it is taken for the header, and the fault is put there.
   */
  private static BadInputException lacking(TableFile file, List<String> columns) {
    return columns.stream()
        .flatMap(column -> search(file, List.of(column)).stream())
        .map(table -> table.header)
        .findFirst()
        .or(file::knownHeader)
        .map(
            header ->
                new BadInputException(
                    file.name(),
                    header.line(),
                    "the header has no column "
                        + Words.quoteAll(
                            columns.stream()
                                .filter(
                                    column -> ColumnNames.find(column, header.cells()).isEmpty())
                                .distinct()
                                .toList()),
                    "Add it, or name the right one with its option; there are "
                        + Words.printable(
                            header.cells().stream()
                                .map(ColumnNames::plain)
                                .limit(MOST_LISTED)
                                .collect(Collectors.joining(", ")))))
        .orElseGet(
            () ->
                new BadInputException(
                    file.name(),
                    1,
                    "no row names the columns "
                        + Words.printable(String.join(", ", columns.stream().distinct().toList())),
                    "Add a header row with these names, or check the names of the columns"));
  }

  /** The same rows by other columns. With {@code padded}, a row may end early. */
  TextTable select(List<Integer> others, boolean padded) {
    return new TextTable(file, header, others, padded ? rows.padded() : rows);
  }

  Header header() {
    return header;
  }

  List<Integer> indices() {
    return indices;
  }

  /** What the header gives as the unit of a wanted column, beyond the name that was asked for. */
  String unit(int column, String asked) {
    String cell = header.cells().get(indices.get(column));
    return ColumnNames.plain(cell).equals(ColumnNames.plain(asked))
        ? ColumnNames.bracket(cell).orElse("")
        : ColumnNames.unit(cell);
  }

  /** The names of all its columns, as they are matched. */
  List<String> names() {
    return header.cells().stream().map(ColumnNames::plain).toList();
  }

  /** Judges by the wanted columns from {@code first} up to {@code end}, or failing them by all. */
  DecimalMark decimalMark(int first, int end) {
    DecimalMark own = new DecimalMark(file);
    DecimalMark others = new DecimalMark(file);
    List<Integer> numbers = indices.subList(first, end);
    List<Integer> telling =
        IntStream.range(0, header.cells().size())
            .filter(i -> !ColumnNames.isIdentity(header.cells().get(i)))
            .boxed()
            .toList();
    rows.forEach(
        Collections.max(indices) + 1,
        row -> {
          numbers.forEach(i -> own.observe(Readings.withoutUnit(row.cells().get(i))));
          if (!own.isShown()) {
            telling.stream()
                .filter(i -> i < row.cells().size())
                .forEach(i -> others.observe(row.cells().get(i)));
          }
        });
    return own.isShown() ? own : others;
  }

  /** Hands over each row that is not empty, a remark or the header again. */
  void forEach(Consumer<Row> action) {
    rows.forEach(
        Collections.max(indices) + 1,
        row -> {
          List<String> cells = new ArrayList<>(indices.size());
          for (int index : indices) {
            cells.add(row.cells().get(index));
          }
          action.accept(new Row(row.line(), cells));
        });
  }

  /** Like {@link #forEach}, but gathers the first faults of several rows into one refusal. */
  void read(Consumer<Row> action) {
    Problems problems = new Problems();
    forEach(
        row -> {
          try {
            action.accept(row);
          } catch (BadValueException e) {
            problems.add(new Problem(file.name(), row.line(), e.fault(), e.remedy()));
            if (problems.count() == MOST_FAULTS) {
              problems.throwIfAny();
            }
          }
        });
    problems.throwIfAny();
  }

  /** Refuses the name of a row that sums up the others. */
  static void refuseSummary(String name) {
    if (isSummary(name)) {
      throw new BadValueException("this row is a summary, not a reading", "Remove it");
    }
  }

  static boolean isSummary(String name) {
    return SUMMARY.matcher(name).matches();
  }
}
