package io.wearbench.data.tables;

import static io.wearbench.base.input.BadValueException.refuseIf;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadValueException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A table of lives. Each row is one device, or several devices with the same data.
 *
 * @param timeUnit what the header gives in brackets, or empty
 */
public record LifeTable(List<Life> lives, String timeUnit, List<String> warnings) {
  public static final int MOST_ROWS = 100_000;
  private static final double MOST_COUNT = 1e9;
  private static final Predicate<String> FAILED =
      Pattern.compile("1([.,]0*)?|t|true|y|yes|f|fail(ed|ure)?|wahr|ja").asMatchPredicate();
  private static final Predicate<String> SURVIVED =
      Pattern.compile(
              "0([.,]0*)?|false|n|no|s|c|surviv(ed|or)|suspen(ded|sion)|(right["
                  + " -])?censored|falsch|nein")
          .asMatchPredicate();

  // These columns mean something only if an option names them.
  private static final String LOWER_NAMES = "time_lower|lower|last_ok|last_good";
  private static final String COUNT_NAMES = "count|counts|qty|quantity|n|number|frequency|weight";

  private static final String NOTE_NAMES = "|reason|evidence|detail|status|note|comment|.*mode";

  /** A table with more columns than this is not searched for levels beyond them. */
  private static final int MOST_SEARCHED = 16;

  private static final String NO_LOWER =
      "a failure with no lower time is taken as exact; write 0 if the first look found it";
  private static final String TWO_TIMES =
      "a row with two times but no failure counts as a survivor at the later time; if the"
          + " device failed between them, mark it as failed";
  private static final String REPEATED =
      "this repeats an earlier row's name, and counts as another device; keep one row each";

  /** Which columns to read. The {@code labels} are any further columns of text. */
  public record Layout(
      String time,
      String failed,
      Optional<String> timeLower,
      Optional<String> count,
      Optional<String> group,
      Optional<String> mechanism,
      List<ConditionColumn> conditions,
      List<String> labels) {}

  /**
   * A life that ended between two times. The upper time is infinite for a survivor.
   *
   * @param conditions the conditions whose cells are not empty
   */
  public record Life(
      int line,
      double lower,
      double upper,
      long count,
      String group,
      String mechanism,
      Map<String, Double> conditions,
      Map<String, String> labels) {}

  public static LifeTable read(DataTable table, Layout layout) {
    if (table.rows().size() > MOST_ROWS) {
      String remedy = "Merge like rows, and give their number with --count-column";
      throw table.source().error(0, "the table has more than " + MOST_ROWS + " rows", remedy);
    }
    return new Reading(table, layout).read();
  }

  private static final class Reading {
    private final List<Life> lives = new ArrayList<>();
    private final Remarks remarks = new Remarks();
    private final Set<Object> seen = new HashSet<>();
    private final Spellings devices = new Spellings();
    private final Spellings groups = new Spellings();
    private final DataTable table;
    private final Layout layout;
    private final List<ConditionColumn.Found> conditions;
    private final DecimalMark mark;

    /** The index of each column by the name that it was asked for. */
    private final Map<String, Integer> used = new HashMap<>();

    private final Map<String, Integer> labelled = new HashMap<>();
    private final Optional<String> name;

    /** Beside a T, an F is "false" and not "failed". */
    private final boolean hasT;

    Reading(DataTable table, Layout layout) {
      this.table = table;
      this.layout = layout;
      this.name = Stream.of("unit", "device").filter(table.plainNames()::contains).findFirst();
      this.conditions = layout.conditions.stream().map(each -> each.find(table)).toList();
      conditions.forEach(each -> used.put(each.name(), each.index()));
      use(Stream.of(Optional.of(layout.time), layout.timeLower, layout.count));
      this.mark = DecimalMark.of(table, List.copyOf(used.values()));
      use(Stream.of(Optional.of(layout.failed), layout.group, layout.mechanism, name));
      layout.labels.forEach(column -> labelled.put(column, table.column(column)));
      this.hasT =
          table.rows().stream().anyMatch(row -> cell(row, layout.failed).equalsIgnoreCase("t"));
    }

    private void use(Stream<Optional<String>> columns) {
      columns.flatMap(Optional::stream).forEach(column -> used.put(column, table.column(column)));
    }

    LifeTable read() {
      Function<String, String> unit =
          column -> ColumnNames.unit(table.names().get(table.column(column)));
      if (PhysicalUnit.differ(unit.apply(layout.time), layout.timeLower.map(unit).orElse(""))) {
        throw table.error("the two columns of times have different units", "Give both in one");
      }
      table.read(used.values(), this::add);
      if (lives.isEmpty()) {
        throw table.source().error(0, "the table has no device with a time above zero", "Add rows");
      }
      remarks.warn(table.source());
      return new LifeTable(lives, table.unit(layout.time), advice());
    }

    /** Warnings about columns that may have been overlooked. */
    private List<String> advice() {
      List<String> warnings = new ArrayList<>();
      List<String> levelled = new ArrayList<>();
      List<String> plain = table.plainNames();
      for (int i = 0, searched = 0; i < plain.size(); i++) {
        String column = used.containsValue(i) ? "" : plain.get(i);
        if (column.matches(LOWER_NAMES + "|" + COUNT_NAMES)) {
          String option = column.matches(LOWER_NAMES) ? "--time-lower-column" : "--count-column";
          warnings.add(
              "the column '" + column + "' is not used; name it with " + option + " if it applies");
        } else if (!column.matches(NOTE_NAMES)
            && searched++ < MOST_SEARCHED
            && hasLevels(i, column)) {
          levelled.add(column);
        }
      }
      if (layout.failed.matches("(?i).*(cens|susp|surviv).*")) {
        String remedy = "turn the column over if it marks the survivors";
        warnings.add("a 1 in " + Words.quote(layout.failed) + " is read as a failure; " + remedy);
      }
      if (layout.group.isEmpty() && conditions.isEmpty() && !levelled.isEmpty()) {
        String remedy = "; if they were tested differently, give --group-column or --stress";
        warnings.add(
            "all devices are pooled, though they differ in " + Words.quoteAll(levelled) + remedy);
      }
      return warnings;
    }

    /** A column with a few values that repeat may hold the levels of a stress. */
    private boolean hasLevels(int index, String column) {
      Stream<String> cells = table.rows().stream().map(row -> row.cell(index));
      long levels = cells.filter(cell -> !cell.isEmpty()).distinct().count();
      return levels > 1
          && (levels <= table.rows().size() / 3 || column.matches(".*_[ckva]|celsius"));
    }

    private void add(Row row) {
      String device = name.map(column -> cell(row, column)).orElse("");
      ColumnNames.refuseSummary(device);
      boolean failed = failed(cell(row, layout.failed));
      double lower = layout.timeLower.map(column -> number(row, column)).orElse(Double.NaN);
      double given = number(row, layout.time);
      double time = Double.isNaN(given) && !failed ? lower : given;
      double count = layout.count.map(column -> number(row, column)).orElse(1.0);
      refuseIf(
          !(time >= 0) || lower < 0,
          "this row has no time of zero or more",
          "Give the device's age when it failed, or when it was last seen working");
      refuseIf(lower > time, "the lower time lies after the time", "Swap them, or fix one");
      boolean isWhole = count >= 0 && count <= MOST_COUNT && count == Math.rint(count);
      refuseIf(
          !isWhole, "this row has no whole number of devices from 0 to 1e9", "Fill in its count");
      refuseIf(
          time == 0 && failed && count > 0,
          "a failure at time zero has no place in a distribution of wear-out lives",
          "Remove a device that was dead on arrival. If it failed before the first look, give"
              + " that look's time, and 0 in --time-lower-column");
      remarks.addIf(time == 0 && count > 0, row, "a survivor at time zero is left out");
      if (time == 0 || count == 0) {
        return;
      }
      remarks.addIf(failed && Double.isNaN(lower) && layout.timeLower.isPresent(), row, NO_LOWER);
      remarks.addIf(!failed && lower < time, row, TWO_TIMES);
      String group = layout.group.map(column -> cell(row, column)).orElse("");
      refuseIf(
          layout.group.isPresent() && group.isEmpty(), "this row names no group", "Fill it in");
      devices.warn(table, row, device, "devices");
      groups.warn(table, row, group, "groups");
      Map<String, Double> values = new HashMap<>();
      conditions.forEach(
          each -> each.of(row, mark).ifPresent(x -> values.put(each.name(), x + 0.0)));
      Object key = layout.count.isPresent() ? row.cells() : List.of(device, group, values);
      remarks.addIf(!device.isEmpty() && !seen.add(key), row, REPEATED);
      double from = failed && !Double.isNaN(lower) ? lower + 0.0 : time;
      double to = failed ? time : Double.POSITIVE_INFINITY;
      String mechanism = layout.mechanism.map(column -> cell(row, column)).orElse("");
      Map<String, String> labels = new HashMap<>();
      labelled.forEach((column, index) -> labels.put(column, Words.printable(row.cell(index))));
      lives.add(
          new Life(
              row.line(),
              from,
              to,
              (long) count,
              Words.printable(group),
              mechanism,
              values,
              labels));
    }

    private boolean failed(String cell) {
      String word = cell.toLowerCase(Locale.ROOT);
      if (FAILED.test(word) || SURVIVED.test(word)) {
        return FAILED.test(word) && !(hasT && word.equals("f"));
      }
      String remedy = "Write 1 for a failure and 0 for a survivor";
      throw BadValueException.of(cell, "does not say whether the device failed", remedy);
    }

    private double number(Row row, String column) {
      if (table.source().separator() == Separator.SEMICOLON) {
        mark.refuseDoubtfulPoint(cell(row, column));
      }
      return mark.parse(cell(row, column)).orElse(Double.NaN);
    }

    private String cell(Row row, String column) {
      return row.cell(used.getOrDefault(column, -1));
    }
  }
}
