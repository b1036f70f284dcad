package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of lives. Each row is one device, or several devices with the same data.
 *
 * @param timeUnit what the header gives in brackets, or empty
 */
public record LifeTable(List<Row> rows, String timeUnit, List<String> warnings) {

  public static final int MOST_ROWS = 100_000;
  private static final double MOST_COUNT = 1e9;
  private static final Pattern FAILED =
      Pattern.compile("1([.,]0*)?|t|true|y|yes|f|fail(ed|ure)?|wahr|ja");
  private static final Pattern SURVIVED =
      Pattern.compile(
          "0([.,]0*)?|false|n|no|s|c|surviv(ed|or)|suspen(ded|sion)|(right["
              + " -])?censored|falsch|nein");

  /** The columns that mean something only if they are named. */
  private static final Map<String, String> OPTIONS =
      Map.of(
          "time_lower|lower|last_ok|last_good",
          "--time-lower-column",
          "count|counts|qty|quantity|n|number|frequency|weight",
          "--count-column");

  /** A table with more columns than this is not searched for levels beyond them. */
  private static final int MOST_SEARCHED = 16;

  /** Which columns to read. {@code conditions} are numbers. */
  public record Layout(
      String time,
      String failed,
      Optional<String> timeLower,
      Optional<String> count,
      Optional<String> group,
      Optional<String> mechanism,
      List<String> conditions) {
    List<String> numbers() {
      return Stream.of(Stream.of(time), timeLower.stream(), count.stream(), conditions.stream())
          .flatMap(names -> names)
          .toList();
    }
  }

  /**
   * A life that ended between two times. The upper time is infinite for a survivor.
   *
   * @param conditions the conditions whose cells are not empty
   */
  public record Row(
      int line,
      double lower,
      double upper,
      long count,
      String group,
      String mechanism,
      Map<String, Double> conditions) {}

  /** The names in the header, in lower case and without their units. */
  public static List<String> columns(TableFile file, String time, String failed) {
    return TextTable.find(file, List.of(time, failed)).names();
  }

  public static boolean has(TableFile file, String time, String failed, String column) {
    return TextTable.search(file, List.of(time, failed, column)).isPresent();
  }

  public static LifeTable read(TableFile file, Layout layout) {
    List<String> present = columns(file, layout.time, layout.failed);
    Optional<String> name = Stream.of("unit", "device").filter(present::contains).findFirst();
    List<String> columns =
        Stream.of(
                layout.numbers().stream(),
                Stream.of(layout.failed),
                layout.group.stream(),
                layout.mechanism.stream(),
                name.stream())
            .flatMap(names -> names)
            .toList();
    TextTable table = TextTable.find(file, columns);
    Reading reading = new Reading(layout, columns, name, table);
    table.forEach(reading::survey);
    if (reading.surveyed > MOST_ROWS) {
      throw new BadInputException(
          file.name(),
          0,
          "the table has " + reading.surveyed + " rows, and at most " + MOST_ROWS + " are taken",
          "Merge like rows, and give their number with --count-column");
    }
    String timeUnit = table.unit(0, layout.time);
    String lowerUnit = layout.timeLower.isPresent() ? table.unit(1, columns.get(1)) : "";
    if (!lowerUnit.isEmpty() && !timeUnit.isEmpty() && !lowerUnit.equalsIgnoreCase(timeUnit)) {
      throw new BadInputException(
          file.name(),
          table.header().line(),
          "the two columns of times have different units",
          "Give both in one");
    }
    table.read(reading::add);
    if (reading.rows.isEmpty()) {
      throw new BadInputException(
          file.name(),
          0,
          "the table has no device with a time above zero",
          "Add rows below the header");
    }
    List<String> warnings = new ArrayList<>();
    List<String> unused =
        IntStream.range(0, present.size())
            .filter(i -> !table.indices().contains(i))
            .mapToObj(present::get)
            .distinct()
            .toList();
    new TreeMap<>(OPTIONS)
        .forEach(
            (pattern, option) ->
                unused.stream()
                    .filter(column -> column.matches(pattern))
                    .forEach(
                        column ->
                            warnings.add(
                                "the column '"
                                    + column
                                    + "' is not used; name it with "
                                    + option
                                    + " if it applies")));
    if (layout.failed.matches("(?i).*(cens|susp|surviv).*")) {
      warnings.add(
          "a 1 in "
              + Words.quote(layout.failed)
              + " is read as a failure; turn the column over if it marks the survivors");
    }
    if (layout.group.isEmpty() && layout.conditions.isEmpty()) {
      pooling(table, unused, reading.surveyed).ifPresent(warnings::add);
    }
    reading.remarks.forEach(
        (remark, lines) ->
            warnings.add(
                file.name()
                    + ":"
                    + lines.get(0)
                    + (lines.size() > 1 ? " and " + Words.count(lines.size() - 1L, "more row") : "")
                    + ": "
                    + remark));
    return new LifeTable(reading.rows, timeUnit, warnings);
  }

  /** A column with a few values that repeat may hold the levels of a stress. */
  private static Optional<String> pooling(TextTable table, List<String> unused, int rows) {
    List<String> levelled =
        unused.stream()
            .filter(
                column ->
                    !column.matches(
                        "|reason|evidence|detail|status|note|comment|.*mode|"
                            + String.join("|", OPTIONS.keySet())))
            .limit(MOST_SEARCHED)
            .filter(
                column -> {
                  Set<String> cells = new HashSet<>();
                  table
                      .select(List.of(table.names().indexOf(column)), true)
                      .forEach(row -> cells.add(row.cells().get(0)));
                  long levels = cells.stream().filter(cell -> !cell.isEmpty()).count();
                  return levels > 1 && (levels <= rows / 3 || column.matches(".*_[ckva]|celsius"));
                })
            .toList();
    return Optional.of(levelled)
        .filter(names -> !names.isEmpty())
        .map(
            names ->
                "all devices are pooled, though they differ in "
                    + Words.quoteAll(names)
                    + "; if they were tested differently, give --group-column or --stress");
  }

  private static final class Reading {
    final List<Row> rows = new ArrayList<>();
    final Map<String, List<Integer>> remarks = new LinkedHashMap<>();
    int surveyed;
    private final Layout layout;
    private final List<String> columns;
    private final Optional<String> name;
    private final boolean hasSemicolons;
    private final DecimalMark mark;
    private final Set<List<String>> seen = new HashSet<>();

    /** Beside a T, an F is "false" and not "failed". */
    private boolean hasT;

    Reading(Layout layout, List<String> columns, Optional<String> name, TextTable table) {
      this.hasSemicolons = table.header().separator() == ';';
      this.mark = table.decimalMark(0, layout.numbers().size());
      this.layout = layout;
      this.columns = columns;
      this.name = name;
    }

    void survey(TextTable.Row row) {
      surveyed++;

      hasT |= cell(row, layout.failed).equalsIgnoreCase("t");
    }

    void add(TextTable.Row row) {
      name.ifPresent(column -> TextTable.refuseSummary(cell(row, column)));
      boolean failed = failed(cell(row, layout.failed));
      double lower = layout.timeLower.map(column -> number(row, column)).orElse(Double.NaN);
      double given = number(row, layout.time);
      double time = Double.isNaN(given) && !failed ? lower : given;
      double count = layout.count.map(column -> number(row, column)).orElse(1.0);
      if (!(time >= 0) || lower < 0) {
        throw new BadValueException(
            "this row has no time of zero or more",
            "Give the device's age when it failed, or when it was last seen working");
      }
      if (lower > time) {
        throw new BadValueException(
            "the lower time lies after the time",
            "Give the last look before the failure as the lower time");
      }
      if (!(count >= 0 && count <= MOST_COUNT && count == Math.rint(count))) {
        throw new BadValueException(
            "this row has no whole number of devices from 0 to 1e9", "Fill in its count");
      }
      if (count == 0) {
        return;
      }
      if (time == 0 && failed) {
        throw new BadValueException(
            "a failure at time zero has no place in a distribution of wear-out lives",
            "Remove a device that was dead on arrival. If it failed before the first look, give"
                + " that look's time, and 0 in --time-lower-column");
      }
      if (time == 0) {
        remark(row, "a survivor at time zero says nothing about life, and is left out");
        return;
      }
      if (failed && layout.timeLower.isPresent() && Double.isNaN(lower)) {
        remark(
            row,
            "a failure with no lower time is taken as exact; write 0 if it came before the first"
                + " look");
      }

      String group = layout.group.map(column -> cell(row, column)).orElse("");
      if (layout.group.isPresent() && group.isEmpty()) {
        throw new BadValueException("this row names no group", "Fill it in on every row");
      }
      String device = name.map(column -> cell(row, column)).orElse("");
      List<String> identity =
          Stream.concat(
                  Stream.of(device, group),
                  layout.conditions.stream().map(column -> cell(row, column)))
              .toList();
      if (!device.isEmpty() && !seen.add(layout.count.isPresent() ? row.cells() : identity)) {
        remark(
            row,
            "this repeats an earlier row's name, and counts as another device; give each device one"
                + " row");
      }
      Map<String, Double> conditions = new HashMap<>();
      layout.conditions.forEach(
          column ->
              mark.parse(cell(row, column))
                  .ifPresent(value -> conditions.put(column, value + 0.0)));
      rows.add(
          new Row(
              row.line(),
              failed && !Double.isNaN(lower) ? lower + 0.0 : time,
              failed ? time : Double.POSITIVE_INFINITY,
              (long) count,
              Words.printable(group),
              layout.mechanism.map(column -> cell(row, column)).orElse(""),
              conditions));
    }

    private boolean failed(String cell) {
      String word = cell.toLowerCase(Locale.ROOT);
      if (FAILED.matcher(word).matches() || SURVIVED.matcher(word).matches()) {
        return FAILED.matcher(word).matches() && !(hasT && word.equals("f"));
      }
      throw new BadValueException(
          Words.quote(cell) + " does not say whether the device failed",
          "Write 1 for a failure and 0 for a survivor");
    }

    private void remark(TextTable.Row row, String remark) {
      remarks.computeIfAbsent(remark, unused -> new ArrayList<>()).add(row.line());
    }

    private double number(TextTable.Row row, String column) {
      if (hasSemicolons) {
        mark.refuseDoubtfulPoint(cell(row, column));
      }
      return mark.parse(cell(row, column)).orElse(Double.NaN);
    }

    private String cell(TextTable.Row row, String column) {
      return row.cells().get(columns.indexOf(column));
    }
  }
}
