package io.wearbench.exchange;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.wearbench.input.BadInputException;
import io.wearbench.input.BadValueException;
import io.wearbench.input.Problem;
import io.wearbench.input.Problems;
import io.wearbench.input.TextFile;
import io.wearbench.input.Words;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Delimited text as people save it: any usual separator, a title above the header, empty rows. */
final class TextTable {
  /** The comma comes late, since it is also a decimal mark. A space stands for any white space. */
  static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', ' ');

  private static final int HEADER_WITHIN_LINES = 100;
  private static final int MOST_LISTED = 20;
  private static final int MOST_FAULTS = 10;
  private static final Pattern BLANKS = Pattern.compile("[ \t]+");

  /** The wanted cells of one row, in the order asked for. */
  record Row(int line, List<String> cells) {}

  private final String fileName;
  private final Header header;
  private final List<Integer> indices;
  private final String body;

  /** The rows below a header, less the lines that are {@code remarks}. */
  TextTable(
      String fileName,
      List<String> lines,
      Header header,
      List<Integer> indices,
      Predicate<String> remarks) {
    this.fileName = fileName;
    this.header = header;
    this.indices = indices;
    // The lines above the rows are left out, so that a stray quote in a title cannot swallow them.
    this.body =
        lines.subList(header.rowsFrom(), header.rowsTo()).stream()
            .map(line -> remarks.test(line) ? "" : tidy(line, header.separator()))
            .collect(Collectors.joining("\n"));
  }

  /**
   * Finds the first line that names all the columns, in any letter case, with spaces for
   * underscores, and with any unit in brackets.
   */
  static TextTable find(TextFile file, List<String> columns) {
    return search(file, columns).orElseThrow(() -> lacking(file, columns));
  }

  /**
   * Where a row names some of the columns, it is taken for the header, and the fault is put there.
   */
  private static BadInputException lacking(TextFile file, List<String> columns) {

    return columns.stream()
        .flatMap(column -> search(file, List.of(column)).stream())
        .findFirst()
        .map(
            table ->
                new BadInputException(
                    file.name(),
                    table.headerLine(),
                    "the header has no column "
                        + Words.quoteAll(
                            columns.stream()
                                .filter(column -> !table.names().contains(columnName(column)))
                                .distinct()
                                .toList()),
                    "Add it, or name the right one with its option; there are "
                        + Words.printable(
                            table.names().stream()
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

  static Optional<TextTable> search(TextFile file, List<String> typed) {
    List<String> columns = typed.stream().map(TextTable::columnName).toList();
    List<String> lines = file.text().lines().toList();
    for (int line = 1; line <= Math.min(lines.size(), HEADER_WITHIN_LINES); line++) {
      for (char separator : SEPARATORS) {
        List<String> cells = cells(lines.get(line - 1), separator);
        List<String> names = cells.stream().map(TextTable::columnName).toList();
        if (names.containsAll(columns)) {
          for (String column : columns) {
            if (names.indexOf(column) != names.lastIndexOf(column)) {
              throw new BadInputException(
                  file.name(),
                  line,
                  "there are two columns '" + column + "'",
                  "Rename or remove one");
            }
          }
          return Optional.of(
              new TextTable(
                  file.name(),
                  lines,
                  new Header(separator, line, cells, line, lines.size()),
                  columns.stream().map(names::indexOf).toList(),
                  text -> isComment(text, separator)));
        }
      }
    }
    return Optional.empty();
  }

  /** What the header gives in brackets after the name of a wanted column, or empty. */
  String unit(int column) {
    Matcher bracket =
        Pattern.compile("[(\\[]([^)\\]]*)").matcher(header.cells().get(indices.get(column)));
    return bracket.find() ? bracket.group(1).strip() : "";
  }

  /** The names of all its columns, as they are matched. */
  List<String> names() {
    return header.cells().stream().map(TextTable::columnName).toList();
  }

  char separator() {
    return header.separator();
  }

  /** The same rows, by one of its columns. Rows too short to have it are passed over. */
  Stream<String> cellsOf(String name) {
    int index = names().indexOf(name);
    return reader(body, header.separator()).stream()
        .filter(row -> row.getFieldCount() > index)
        .map(row -> row.getField(index).strip());
  }

  int headerLine() {
    return header.line();
  }

  /** Hands over each row that is not empty, a remark or the header again. */
  void forEach(Consumer<Row> action) {
    int width = header.cells().size();
    int last = Collections.max(indices);
    try (CsvReader<CsvRecord> csv = reader(body, header.separator())) {
      for (CsvRecord record : csv) {
        List<String> fields = stripped(record.getFields());
        int line = header.rowsFrom() + (int) record.getStartingLineNumber();
        if (fields.equals(header.cells()) || fields.stream().allMatch(String::isEmpty)) {
          continue;
        }
        if (fields.size() <= last
            || (fields.size() > width
                && fields.stream().skip(width).anyMatch(field -> !field.isEmpty()))) {
          throw new BadInputException(
              fileName,
              line,
              "this row has " + Words.count(fields.size(), "cell") + " and the header " + width,
              "Mend or remove the row; with decimal commas, separate the cells with semicolons");
        }
        action.accept(new Row(line, indices.stream().map(fields::get).toList()));
      }
    } catch (CsvParseException | IOException e) {
      throw new BadInputException(
          fileName, 0, "the table cannot be parsed (" + Words.cause(e) + ")", "Check its quotes");
    }
  }

  /** Like {@link #forEach}, but gathers the first faults of several rows into one refusal. */
  void read(Consumer<Row> action) {
    Problems problems = new Problems();
    forEach(
        row -> {
          try {
            action.accept(row);
          } catch (BadValueException e) {
            problems.add(new Problem(fileName, row.line(), e.fault(), e.remedy()));
            if (problems.count() == MOST_FAULTS) {
              problems.throwIfAny();
            }
          }
        });
    problems.throwIfAny();
  }

  /** Refuses the name of a row that sums up the others. */
  static void refuseSummary(String name) {
    if (name.matches("(?i)(grand |sub)?totals?:?|sum|mean|average")) {
      throw new BadValueException("this row is a summary, not a reading", "Remove it");
    }
  }

  /** The cells of one line by itself; none if its quotes make no sense. */
  static List<String> cells(String line, char separator) {
    try (CsvReader<CsvRecord> csv = reader(tidy(line, separator), separator)) {
      return csv.stream().findFirst().map(row -> stripped(row.getFields())).orElse(List.of());
    } catch (CsvParseException | IOException e) {
      return List.of();
    }
  }

  private static CsvReader<CsvRecord> reader(String text, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
        .ofCsvRecord(text);
  }

  private static List<String> stripped(List<String> fields) {
    return fields.stream().map(field -> field.replace('\u00A0', ' ').strip()).toList();
  }

  /** A row may begin with a name such as #3. */
  private static boolean isComment(String line, char separator) {
    return line.startsWith("#")
        && (separator == ' ' ? line.startsWith("# ") : line.indexOf(separator) < 0);
  }

  private static String tidy(String line, char separator) {
    return separator == ' ' ? BLANKS.matcher(line.strip()).replaceAll(" ") : line;
  }

  static String columnName(String cell) {
    return cell.replaceAll("[\"#]|[(\\[].*", "").strip().toLowerCase(Locale.ROOT).replace(' ', '_');
  }
}
