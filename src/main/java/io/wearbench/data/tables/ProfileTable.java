package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import io.wearbench.data.files.NumberColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A mission profile: temperatures or loads against time. Every row must have every value that is
 * read. The functions take the index of a row.
 *
 * @param load the quantity that gives the temperature of the junction
 * @param columns the values, by the names of their quantities
 */
public record ProfileTable(
    int rows, IntToDoubleFunction timeS, String load, Map<String, IntToDoubleFunction> columns) {
  public static final String JUNCTION = "tj_c";
  public static final String POWER = "power_w";
  public static final String CURRENT = "current_a";
  public static final String AMBIENT = "ambient_c";

  /** These help to find the header, with any unit. */
  private static final List<String> STEMS =
      List.of("time", "date", "tj", "power", "current", "ambient");

  // No part works outside these temperatures, so such a value is a logger's code for a fault.
  private static final double COLDEST_C = -270;
  private static final double HOTTEST_C = 600;

  /**
   * How to read a profile.
   *
   * @param timeUnitS the unit of times whose heading states none
   * @param headings the column of a quantity, where it does not have the quantity's name
   * @param stresses further quantities, which are read if the table has them
   * @param needsAmbient whether a profile of loads must have the ambient too
   * @param maxStepS the longest step that is not a gap, if the user has stated it
   */
  public record Layout(
      Optional<String> timeColumn,
      OptionalDouble timeUnitS,
      Map<String, String> headings,
      List<String> stresses,
      boolean needsAmbient,
      OptionalDouble maxStepS) {
    private ConditionColumn column(String quantity) {
      return new ConditionColumn(
          headings.getOrDefault(quantity, quantity), ConditionColumn.named(quantity).unit());
    }
  }

  /**
   * Reads the junction's temperature. If the table lacks it, reads the power, or else the current.
   */
  public static ProfileTable read(TableFile file, Layout layout) {
    List<String> names =
        Stream.of(STEMS.stream(), layout.timeColumn.stream(), layout.headings.values().stream())
            .flatMap(each -> each)
            .toList();
    DataTable table = file.readLong(names);
    if (table.rows().size() < 2) {
      throw table.error("a profile needs at least two rows", "Check that the file was saved whole");
    }
    Reading reading = new Reading(table, layout);
    ProfileTable profile = reading.read();
    Gaps gaps = new Gaps(table, profile.timeS);
    layout.maxStepS.ifPresentOrElse(gaps::refuseLongerThan, gaps::check);
    return profile;
  }

  public IntToDoubleFunction column(String quantity) {
    return Objects.requireNonNull(columns.get(quantity), quantity);
  }

  /** The load comes first. */
  private static Set<String> quantities(DataTable table, Layout layout) {
    Predicate<String> isPresent = quantity -> layout.column(quantity).isIn(table);
    List<String> loads = List.of(JUNCTION, POWER, CURRENT);
    String load =
        loads.stream()
            .filter(layout.headings::containsKey)
            .filter(isPresent)
            .findFirst()
            .or(() -> loads.stream().filter(isPresent).findFirst())
            .orElseThrow(
                () ->
                    lacks(
                        table,
                        "none of the columns " + Words.quoteAll(loads),
                        "Give a heading its unit, as in 'Tj (°C)', or name it as in --column"
                            + " tj_c=HEADING"));
    Set<String> quantities = new LinkedHashSet<>(List.of(load));
    if (!load.equals(JUNCTION) && layout.needsAmbient) {
      if (!isPresent.test(AMBIENT)) {
        throw lacks(
            table,
            Words.quote(load) + " but no column " + Words.quote(AMBIENT),
            "Add it, or give one temperature with --ambient");
      }
      quantities.add(AMBIENT);
    }
    layout.stresses.stream().filter(isPresent).forEach(quantities::add);
    layout.headings.forEach(
        (quantity, heading) -> {
          if (!isPresent.test(quantity)) {
            table.warn(
                table.headerLine(),
                "there is no column "
                    + Words.quote(heading)
                    + ", so --column does not apply to this profile");
          }
        });
    return quantities;
  }

  private static BadInputException lacks(DataTable table, String what, String remedy) {
    String present =
        table.hasHeader()
            ? "; there are " + Words.quoteAll(table.names())
            : "; the table has no row of names";
    return table.error("the profile has " + what, remedy + present);
  }

  private static final class Reading {
    private record Quantity(String name, ConditionColumn.Found column, NumberColumn values) {}

    private final DataTable table;
    private final TimeColumn time;
    private final List<Quantity> quantities;
    private final List<Integer> indices = new ArrayList<>();
    private final DecimalMark mark;
    private final NumberColumn timesS = new NumberColumn();
    private @Nullable Row before;
    private double beforeS;

    Reading(DataTable table, Layout layout) {
      this.table = table;
      time = new TimeColumn(table, layout);
      quantities =
          quantities(table, layout).stream()
              .map(name -> new Quantity(name, layout.column(name).find(table), new NumberColumn()))
              .toList();
      quantities.forEach(quantity -> indices.add(quantity.column.index()));
      if (time.holdsNumbers()) {
        indices.add(time.index());
      }
      mark = DecimalMark.of(table, indices);
    }

    ProfileTable read() {
      table.read(indices, this::add);
      Map<String, IntToDoubleFunction> columns = new HashMap<>();
      quantities.forEach(quantity -> columns.put(quantity.name, quantity.values.finish()));
      return new ProfileTable(
          table.rows().size(), timesS.finish(), quantities.get(0).name, columns);
    }

    private void add(Row row) {
      if (table.source().separator() == Separator.SEMICOLON) {
        indices.forEach(index -> mark.refuseDoubtfulPoint(row.cell(index)));
      }
      addTime(row);
      for (Quantity quantity : quantities) {
        quantity.values.add(value(row, quantity));
      }
    }

    private void addTime(Row row) {
      Row earlier = before;
      double earlierS = beforeS;
      beforeS = time.seconds(row, mark);
      before = row;
      if (earlier != null && beforeS <= earlierS) {
        String now = Words.quote(time.text(row));
        throw new BadValueException(
            beforeS == earlierS
                ? "the time " + now + " repeats that of the row before"
                : "the time runs backwards, from " + Words.quote(time.text(earlier)) + " to " + now,
            time.orderRemedy());
      }
      timesS.add(beforeS);
    }

    private double value(Row row, Quantity quantity) {
      OptionalDouble read = quantity.column.of(row, mark);
      if (read.isEmpty()) {
        throw new BadValueException(
            "the value of " + Words.quote(quantity.column.name()) + " is missing",
            "Fill it in, or remove the row");
      }
      double value = read.getAsDouble();
      if ((value < COLDEST_C || value > HOTTEST_C)
          && List.of(JUNCTION, AMBIENT).contains(quantity.name)) {
        throw BadValueException.of(
            row.cell(quantity.column.index()),
            "cannot be a temperature in " + Words.quote(quantity.column.name()),
            "Remove the row if its reading has failed");
      }
      return value;
    }
  }
}
