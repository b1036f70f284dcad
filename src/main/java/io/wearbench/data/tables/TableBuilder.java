package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Joins the parts of an instrument's file under one header. Each row keeps its line number. */
final class TableBuilder {
  private final TableFile file;
  private final Lines lines;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private List<Integer> places = List.of();
  private int headerLine;

  TableBuilder(TableFile file) {
    this.file = file;
    this.lines = new Lines(file.name());
  }

  /** The separator that follows {@code word} at the start of one of a file's first lines. */
  static Optional<Character> separatorAfter(TableFile file, String word) {
    Pattern start = Pattern.compile("\\s*\"?" + word + "\"? *([,;\t|])");
    return file.lines().stream()
        .limit(TableLimits.HEADER_WITHIN_LINES)
        .map(start::matcher)
        .filter(Matcher::lookingAt)
        .map(found -> found.group(1).charAt(0))
        .findFirst();
  }

  boolean hasHeader() {
    return headerLine > 0;
  }

  /** Names the columns of the rows that follow. {@code at} is the index of a line. */
  void names(int at, List<String> names) {
    headerLine = hasHeader() ? headerLine : at + 1;
    Map<String, Integer> counts = new HashMap<>();
    List<Integer> next = new ArrayList<>();
    for (String name : names) {
      int count = counts.merge(name, 1, Integer::sum);
      String own = count == 1 ? name : name.replaceFirst("( \\([^()]*\\))?$", "_" + count + "$0");
      next.add(columns.computeIfAbsent(own, unused -> columns.size()));
    }
    if (columns.size() > TableLimits.COLUMNS) {
      throw TableLimits.tooManyColumns(file.name(), at + 1);
    }
    places = next;
  }

  void row(int at, String line, char separator) {
    row(at, cells(at, line, separator));
  }

  /** Refuses a line whose quotes make no sense, which would else pass for an empty one. */
  List<String> cells(int at, String line, char separator) {
    List<String> cells = Delimited.cells(line, separator);
    if (cells.isEmpty() && !line.isBlank()) {
      throw new BadInputException(file.name(), at + 1, "a quote here is not closed", "Remove it");
    }
    return cells;
  }

  void row(int at, List<String> cells) {
    int span = Delimited.span(cells);
    if (span > places.size()) {
      throw new BadInputException(
          file.name(),
          at + 1,
          "this row has " + Words.count(span, "value") + " and the header " + places.size(),
          "Fix or remove the row; with decimal commas, export it with tabs or semicolons");
    }
    List<String> placed = new ArrayList<>(Collections.nCopies(columns.size(), ""));
    IntStream.range(0, span).forEach(i -> placed.set(places.get(i), cells.get(i)));
    lines.padTo(at);
    lines.append(Delimited.line(placed));
  }

  TableFile finish(
      String kind, Optional<ReadOptions.Mark> mark, Optional<ReadOptions.DateOrder> order) {
    lines.padTo(headerLine);
    Header header =
        new Header('\t', headerLine, List.copyOf(columns.keySet()), headerLine, lines.size());
    return file.as(new TableFile.Kind(kind, Optional.of(header), true, mark, order), lines);
  }
}
