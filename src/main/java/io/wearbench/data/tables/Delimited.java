package io.wearbench.data.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Splits delimited lines into cells, and joins cells into lines. */
final class Delimited {
  /** The comma comes late, since it is also a decimal mark. A space stands for any white space. */
  static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', ' ');

  /** Of the line breaks within the quoted cells of one header. */
  static final int MOST_BREAKS = 50;

  /** What spaces part from a date: the time of day, and AM or PM. */
  static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d.*|(?i)[ap]m");

  private static final Pattern BLANKS = Pattern.compile("[ \t]+");
  private static final Pattern COMMENT_MARK = Pattern.compile("^ *(#+|%|//) *(?=[\\p{L}\"])");

  private Delimited() {}

  /** The cells of one line by itself; none if its quotes make no sense. */
  static List<String> cells(String line, char separator) {
    String text = tidy(line, separator);
    if (text.indexOf('"') < 0) {
      // One cell more than is allowed shows that there are too many.
      return text.isEmpty()
          ? List.of()
          : stripped(
              List.of(
                  text.split(separator == '|' ? "\\|" : "" + separator, TableLimits.COLUMNS + 1)));
    }
    try (CsvReader<CsvRecord> csv = reader(new StringReader(text), separator)) {
      return csv.stream().findFirst().map(row -> stripped(row.getFields())).orElse(List.of());
    } catch (CsvParseException | IOException e) {
      return List.of();
    }
  }

  /** The line at an index as a header, which takes in further lines while a quote is open. */
  static Header header(List<String> lines, int at, char separator) {
    int end = at;
    long quotes = quotes(lines.get(at));
    while (quotes % 2 == 1 && end + 1 < Math.min(lines.size(), at + MOST_BREAKS)) {
      quotes += quotes(lines.get(++end));
    }
    List<String> joined = names(String.join(" ", lines.subList(at, end + 1)), separator);
    return quotes % 2 == 0 && !joined.isEmpty()
        ? new Header(separator, at + 1, joined, end + 1, lines.size())
        : new Header(separator, at + 1, names(lines.get(at), separator), at + 1, lines.size());
  }

  /** A header may be written as a comment. Between spaces, a unit stays with its name. */
  private static List<String> names(String line, char separator) {
    String text = COMMENT_MARK.matcher(line).replaceFirst("");
    return cells(
        separator == ' ' ? text.replaceAll("(?<=[^ \t]) {1,9}([(\\[])", "\u00A0$1") : text,
        separator);
  }

  static CsvReader<CsvRecord> reader(Reader text, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
        .allowUnclosedQuote(false)
        .maxBufferSize(2 * TableLimits.LINE_CHARACTERS)
        .ofCsvRecord(text);
  }

  /** The line that holds these cells between tabs. */
  static String line(List<String> cells) {
    StringJoiner line = new StringJoiner("\t");
    for (String cell : cells) {
      String flat =
          cell.replace("\r\n", " ").replace('\r', ' ').replace('\n', ' ').replace('\t', ' ');
      line.add(flat.indexOf('"') < 0 ? flat : '"' + flat.replace("\"", "\"\"") + '"');
    }
    return line.toString();
  }

  static List<String> stripped(List<String> fields) {
    List<String> cells = new ArrayList<>(fields.size());
    fields.forEach(field -> cells.add(field.replace('\u00A0', ' ').strip()));
    return cells;
  }

  /** Empty past the end. */
  static String cell(List<String> cells, int index) {
    return index >= 0 && index < cells.size() ? cells.get(index) : "";
  }

  /** How many cells there are up to the last that is filled. */
  static int span(List<String> cells) {
    int span = cells.size();
    while (span > 0 && cells.get(span - 1).isEmpty()) {
      span--;
    }
    return span;
  }

  static String tidy(String line, char separator) {
    return separator == ' ' ? BLANKS.matcher(line.strip()).replaceAll(" ") : line;
  }

  /** Whether a line is a comment or a rule. A row may begin with a name such as #3. */
  static boolean isRemark(String line, char separator) {
    if (line.startsWith("#")) {
      return separator == ' '
          ? line.startsWith("# ")
          : line.indexOf(separator) < 0 && !line.startsWith("#N/A");
    }
    return (line.startsWith("-----") || line.startsWith("====="))
        && line.chars().allMatch(c -> "-=+| \t".indexOf(c) >= 0);
  }

  static long quotes(String line) {
    return line.indexOf('"') < 0 ? 0 : line.chars().filter(c -> c == '"').count();
  }
}
