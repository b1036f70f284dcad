package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.data.export.Cells;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A LabVIEW measurement file, after NI's "Specification for the LabVIEW Measurement File (.lvm)".
 * Lines that begin with a tag describe the segment of rows that follows them.
 */
final class LabView {
  private static final String X = "X_Value";
  private static final String COMMENT = "Comment";
  private static final String END = "***End_of_Header***";
  private static final Pattern ESCAPE = Pattern.compile("\\\\(09|0A|0D|2C|5C)");

  private final TableFile file;
  private final char separator;
  private final boolean segmented;
  private final TableBuilder table;
  private final Map<String, List<String>> tags = new HashMap<>();
  private List<String> names = List.of();
  private int segments;
  private long rows;

  /** A line of words that no end of a header has followed yet; zero if there is none. */
  private int strayLine;

  private LabView(TableFile file, char separator) {
    this.file = file;
    this.separator = separator;
    this.segmented = file.lines().stream().filter(line -> line.startsWith(X)).limit(2).count() > 1;
    this.table = new TableBuilder(file);
  }

  static Optional<TableFile> read(TableFile file) {
    return TableBuilder.separatorAfter(file, X)
        .filter(
            unused ->
                file.lines().stream()
                    .limit(TableLimits.HEADER_WITHIN_LINES)
                    .anyMatch(line -> line.startsWith(END)))
        .map(separator -> new LabView(file, separator).gather());
  }

  private TableFile gather() {
    boolean special = false;
    for (int at = 0; at < file.lines().size(); at++) {
      // The format knows no quotes, so one in a comment is only a character.
      List<String> cells =
          Delimited.stripped(
              List.of(file.lines().get(at).split(Pattern.quote("" + separator), -1)));
      String first = cells.get(0);
      if (special || first.equals("***Start_Special***")) {
        strayLine = special ? strayLine : at + 1;
        special = !first.equals("***End_Special***");
        strayLine = special ? strayLine : 0;
      } else if (first.equals(X)) {
        begin(at, cells);
      } else if (!DecimalMark.isMissing(first)
          && !DecimalMark.isNumber(first)
          && !Dates.isDate(first)) {
        tags.put(first, cells);
        strayLine = first.equals(END) ? 0 : strayLine == 0 ? at + 1 : strayLine;
      } else if (table.hasHeader() && Delimited.span(cells) > 0) {
        tellOfStray();
        row(at, cells);
      }
    }
    tellOfStray();
    return table.finish("LabVIEW", Optional.of(ReadOptions.Mark.POINT), Optional.empty());
  }

  private void begin(int at, List<String> cells) {
    names = new ArrayList<>(cells.subList(0, Delimited.span(cells)));
    if (!names.get(names.size() - 1).equals(COMMENT)) {
      names.add(COMMENT);
    }
    List<String> headings =
        new ArrayList<>(segmented ? List.of("segment", "segment_start") : List.of());
    for (int i = 0; i < names.size() - 1; i++) {
      String unit = tag("Y_Unit_Label", i);
      if (names.get(i).equals(X)) {
        unit =
            tag("X_Unit_Label", i + 1).isEmpty() && tag("X_Dimension", i + 1).matches("Time|")
                ? "s"
                : tag("X_Unit_Label", i + 1);
      }
      headings.add(ColumnNames.withUnit(unescaped(names.get(i)), unescaped(unit)));
    }
    headings.add(COMMENT);
    table.names(at, headings);
    segments++;
    rows = 0;
  }

  private void row(int at, List<String> cells) {
    int comment = names.size() - 1;
    List<String> values =
        new ArrayList<>(
            segmented
                ? List.of("" + segments, (tag("Date", 1) + " " + tag("Time", 1)).strip())
                : List.of());
    for (int i = 0; i < comment; i++) {
      String cell = Delimited.cell(cells, i);
      boolean implied = i == 0 && cell.isEmpty() && !tag("X_Columns", 1).matches("One|Multi");
      // LabVIEW groups no thousands, so any comma in a number marks its decimals.
      values.add(
          implied ? impliedX(at) : DecimalMark.isNumber(cell) ? cell.replace(',', '.') : cell);
    }
    int span = Delimited.span(cells);
    values.add(
        span > comment
            ? unescaped(
                String.join(separator == ',' ? ", " : " ", cells.subList(comment, span)).strip())
            : "");
    table.row(at, values);
    rows++;
  }

  /** Without a column of its own, X is the first channel's start and so many of its steps. */
  private String impliedX(int at) {
    Optional<BigDecimal> start = number(tag("X0", 1));
    Optional<BigDecimal> step = number(tag("Delta_X", 1));
    if (rows == 0
        && Stream.of("X0", "Delta_X")
            .anyMatch(
                name ->
                    tags.getOrDefault(name, List.of()).stream()
                            .skip(1)
                            .filter(cell -> !cell.isEmpty())
                            .distinct()
                            .count()
                        > 1)) {
      file.warn(0, "the channels differ in X0 or Delta_X, and " + X + " is that of the first");
    }
    if (!segmented && tag("Samples", 1).equals(Long.toString(rows)) && step.isPresent()) {
      file.warn(
          at + 1,
          "the header covers "
              + Words.count(rows, "row")
              + "; from here on "
              + X
              + " assumes that logging went on without a gap");
    }
    return start
        .flatMap(first -> step.map(each -> first.add(each.multiply(BigDecimal.valueOf(rows)))))
        .map(x -> Cells.text(x.doubleValue()))
        .orElse("");
  }

  private void tellOfStray() {
    if (strayLine > 0 && table.hasHeader()) {
      file.warn(strayLine, "this is neither a row nor part of a whole header, and is left out");
    }
    strayLine = 0;
  }

  private String tag(String name, int column) {
    return Delimited.cell(tags.getOrDefault(name, List.of()), column);
  }

  private static Optional<BigDecimal> number(String cell) {
    String text = cell.replace(',', '.');
    return text.matches("[-+]?\\d{1,40}(\\.\\d{0,40})?([eE][-+]?\\d{1,2})?")
        ? Optional.of(new BigDecimal(text))
        : Optional.empty();
  }

  private static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
