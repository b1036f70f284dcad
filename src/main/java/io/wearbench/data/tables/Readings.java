package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Two columns of an instrument's file in SI units, without the rows that have a failed reading. */
public final class Readings {

  /** No voltage, current or time is this large, so it is some instrument's code for a fault. */
  private static final double CODE = 1e20;

  /** A comment, or a rule under the header. */
  private static final Pattern REMARK = Pattern.compile(" *(#(?!N/A)|%|//|[-=_ ]{5,}$)");

  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d) ?(\\p{L}?[AVs])");

  private final Header header;
  private final List<Column> columns;
  private final List<Column.Choice> choices;
  private final double[] x;
  private final double[] y;
  private final int[] rowLines;
  private final int[] failedLines;

  /** Each {@code likely} column is taken if the header leaves the choice open. */
  Readings(TableFile file, Header header, List<Column> columns, List<Optional<Integer>> likely) {
    String fileName = file.name();
    this.header = header;
    this.columns = columns;
    this.choices =
        List.of(
            columns.get(0).choose(fileName, header, likely.get(0)),
            columns.get(1).choose(fileName, header, likely.get(1)));
    TextTable table = table(file, header, columns, choices);
    DecimalMark mark = table.decimalMark(0, 2);

    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    IntStream.Builder good = IntStream.builder();
    IntStream.Builder failed = IntStream.builder();
    table.read(
        row -> {
          double first = value(row.cells().get(0), mark, columns.get(0), choices.get(0));
          double second = value(row.cells().get(1), mark, columns.get(1), choices.get(1));
          if (Double.isNaN(first) || Double.isNaN(second)) {
            failed.add(row.line());
          } else {
            xs.add(first);
            ys.add(second);
            good.add(row.line());
          }
        });
    this.x = xs.build().toArray();
    this.y = ys.build().toArray();
    this.rowLines = good.build().toArray();
    this.failedLines = failed.build().toArray();
    if (x.length == 0) {
      throw new BadInputException(
          fileName,
          header.line(),
          "no row has a reading of both the "
              + columns.get(0).noun()
              + " and the "
              + columns.get(1).noun(),
          "Check that these columns are filled, and not with overload codes");
    }
  }

  /** The gate voltages or the times. */
  public double[] x() {
    return x.clone();
  }

  /** The drain currents or the diode voltages. */
  public double[] y() {
    return y.clone();
  }

  public String xName() {
    return Words.printable(header.label(choices.get(0).index()));
  }

  public String yName() {
    return Words.printable(header.label(choices.get(1).index()));
  }

  public int headerLine() {
    return header.line();
  }

  public int failed() {
    return failedLines.length;
  }

  /** What was guessed or left out, in sentences. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Column column = columns.get(i);
      if (choices.get(i).guessed()) {
        warnings.add(
            "Took "
                + (i == 0 ? xName() : yName())
                + " for the "
                + column.noun()
                + (header.isBlank() ? " in " + column.measure().symbol : "")
                + "; "
                + column.option()
                + " names another.");
      }
    }
    if (failed() > 0) {
      warnings.add(
          "Left out "
              + Words.count(failed(), "row")
              + " with a missing or failed reading, the first on line "
              + failedLines[0]
              + ".");
    }
    return warnings;
  }

  int lineOf(int reading) {
    return rowLines[reading];
  }

  private static TextTable table(
      TableFile file, Header header, List<Column> columns, List<Column.Choice> choices) {
    List<Integer> indices = choices.stream().map(Column.Choice::index).toList();
    if (indices.get(0).equals(indices.get(1))) {
      throw new BadInputException(
          file.name(),
          header.line(),
          "one column cannot be both the "
              + columns.get(0).noun()
              + " and the "
              + columns.get(1).noun(),
          "Name two with " + columns.get(0).option() + " and " + columns.get(1).option());
    }
    // Files that were joined repeat the lines of their header.
    Set<String> again = Set.copyOf(file.lines().subList(header.line() - 1, header.rowsFrom()));
    return new TextTable(
        file,
        header,
        indices,
        new TableRows(
            file, header, line -> again.contains(line) || REMARK.matcher(line).lookingAt(), false));
  }

  /** The number of a cell such as {@code 1.5 mA}. */
  static String withoutUnit(String cell) {
    if (cell.isEmpty() || !Character.isLetter(cell.charAt(cell.length() - 1))) {
      return cell;
    }
    Matcher parts = WITH_UNIT.matcher(cell);
    return parts.matches() ? parts.group(1) : cell;
  }

  /** NaN for a failed reading. A cell's own unit overrules its column's. */
  private static double value(String cell, DecimalMark mark, Column column, Column.Choice choice) {
    Matcher parts = WITH_UNIT.matcher(cell);
    boolean ownUnit =
        !cell.isEmpty()
            && Character.isLetter(cell.charAt(cell.length() - 1))
            && parts.matches()
            && column.measure().size(parts.group(2)).isPresent();
    double number = mark.parse(ownUnit ? parts.group(1) : cell).orElse(Double.NaN);
    double size = ownUnit ? column.measure().size(parts.group(2)).orElseThrow() : choice.size();
    return Math.abs(number) < CODE ? number * size : Double.NaN;
  }
}
