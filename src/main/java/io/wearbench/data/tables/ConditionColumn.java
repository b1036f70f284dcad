package io.wearbench.data.tables;

import io.wearbench.base.Words;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * A column of a test's conditions that a command asks for, such as a temperature or an on-time. Its
 * values are converted from the unit that the heading states to the unit that is wanted.
 *
 * @param unit the wanted unit, or empty to take the values in the heading's unit
 */
public record ConditionColumn(String name, String unit) {
  private static final String OWN_UNIT = "(?i)[vasckw]|hz|ohm|um|celsius|kelvin";
  private static final String DIFFERENCE = "(?iu).*(delta|Δ|swing|rise).*|d_?t.*";

  /** The column that was found, and the unit in which it gives its values. */
  record Found(String name, int index, String unit, DoubleUnaryOperator conversion) {
    OptionalDouble of(Row row, DecimalMark mark) {
      OptionalDouble value = mark.parse(row.cell(index));
      return value.isEmpty()
          ? value
          : OptionalDouble.of(conversion.applyAsDouble(value.getAsDouble()));
    }
  }

  /** A name that ends in a unit, as Wearbench's own names do, asks for that unit. */
  public static ConditionColumn named(String name) {
    String unit = ending(name);
    return new ConditionColumn(name, unit.matches(OWN_UNIT) ? unit : "");
  }

  public boolean isIn(DataTable table) {
    return !matches(table).isEmpty();
  }

  Found find(DataTable table) {
    int index = table.only(name, matches(table));
    String heading = table.names().get(index);
    String stated = ending(heading);
    PhysicalUnit from = PhysicalUnit.of(stated).orElse(null);
    PhysicalUnit to = PhysicalUnit.of(unit).orElse(null);
    boolean bracketed = ColumnNames.bracket(heading).isPresent();
    // In a name such as T_a or V_s, the last letter is a subscript.
    boolean mayBeSubscript = !bracketed || (unit.length() == 1 && name.length() == "T_a".length());
    if (from == null || to == null || from.equals(to) || (mayBeSubscript && !from.isLike(to))) {
      return new Found(name, index, from == null ? unit : stated, value -> value);
    }
    String subject = Words.quote(heading);
    if (!from.isLike(to)) {
      throw table.error(
          subject + " cannot be in " + Words.quote(stated), "Give it in " + to.base());
    }
    if (!bracketed && stated.equalsIgnoreCase("f")) {
      throw table.error(subject + " could be in °F or in °C", "Add the unit in brackets");
    }
    String symbol = to.zero() > 0 ? "K" : to.size() == 1 ? to.base() : unit;
    String effect = ", the unit of " + Words.quote(name) + " in options and results";
    table.warn(table.headerLine(), subject + " is converted to " + symbol + effect);
    DoubleUnaryOperator level = value -> to.fromBase(from.toBase(value));
    DoubleUnaryOperator difference = value -> value * from.size() / to.size();
    return new Found(name, index, unit, name.matches(DIFFERENCE) ? difference : level);
  }

  /** The columns that have this name, or else this name with another unit of the same kind. */
  private List<Integer> matches(DataTable table) {
    List<Integer> found = ColumnNames.find(name, table.names());
    String base = PhysicalUnit.of(unit).map(PhysicalUnit::base).orElse("");
    List<Integer> alike = table.columns(each -> PhysicalUnit.of(ending(each), base).isPresent());
    List<Integer> byStem = ColumnNames.find(ColumnNames.withoutUnit(name), table.names());
    return found.isEmpty() ? byStem.stream().filter(alike::contains).toList() : found;
  }

  private static String ending(String name) {
    return name.matches("(?i)celsius|kelvin|fahrenheit") ? name : ColumnNames.unit(name);
  }
}
