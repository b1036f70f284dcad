package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Quantity;
import io.wearbench.data.records.Signal;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of read-outs that were taken elsewhere.
 *
 * @param simulated whether it is marked as an export of a simulated run
 */
public record ReadoutTable(List<Row> rows, boolean simulated) {
  public static final int MOST_ROWS = 10_000;
  public static final String PARAMETER_OPTION = "--parameter";
  public static final String DEVICE_OPTION = "--unit-column";

  private static final List<String> DEVICES = List.of("device", "unit", "dut", "specimen");

  /** One read-out, with whichever of its three times the table gives. */
  public record Row(
      int line,
      String device,
      OptionalDouble cycle,
      OptionalDouble stressTimeS,
      OptionalLong epochMs,
      Map<Signal, Double> values,
      String note) {}

  /**
   * How to read the table.
   *
   * @param parameter what a column called value holds
   * @param timeInSeconds whether a bare column called time holds seconds, and not cycles
   * @param zone of dates that have no offset
   */
  public record Layout(
      Optional<String> device, Optional<Signal> parameter, boolean timeInSeconds, ZoneId zone) {}

  public static ReadoutTable read(TableFile file, Layout layout) {
    TextTable found =
        layout
            .device
            .map(Stream::of)
            .orElse(DEVICES.stream())
            .flatMap(
                name ->
                    TextTable.search(file, List.of(name))
                        .filter(table -> table.names().size() > 1)
                        .stream())
            .max(Comparator.comparingInt(table -> Delimited.span(table.header().cells())))
            .orElseThrow(
                () ->
                    new BadInputException(
                        file.name(),
                        0,
                        "no row names a column " + Words.quote(layout.device.orElse("device")),
                        "Add one, or name it with " + DEVICE_OPTION));
    return new Reading(file, layout, found).read();
  }

  private static final class Reading {
    private final TableFile file;
    private final Layout layout;
    private final TextTable table;
    private final int device;
    private final ReadoutColumns columns;
    private final Dates dates;
    private final DecimalMark mark;
    private boolean simulated;

    Reading(TableFile file, Layout layout, TextTable found) {
      this.file = file;
      this.layout = layout;

      this.device = found.indices().get(0);
      this.table = found.select(IntStream.range(0, found.names().size()).boxed().toList(), true);
      this.dates = new Dates(file);
      List<String> first = new ArrayList<>();
      table.forEach(
          row -> {
            row.cells().forEach(dates::observe);
            if (first.isEmpty()) {
              first.addAll(row.cells());
            }
          });
      this.columns = new ReadoutColumns(file, table.header(), layout, device, first);
      this.mark = table.select(columns.numbers(), true).decimalMark(0, columns.numbers().size());
    }

    ReadoutTable read() {
      List<Row> rows = new ArrayList<>();
      table.read(
          row -> {
            rows.add(row(row));
            if (rows.size() > MOST_ROWS) {
              throw new BadInputException(
                  file.name(),
                  row.line(),
                  "the table has more than " + MOST_ROWS + " read-outs",
                  "Split it");
            }
          });
      if (rows.isEmpty()) {
        throw new BadInputException(
            file.name(),
            table.header().line(),
            "the table has no read-outs",
            "Add rows below the header");
      }
      return new ReadoutTable(rows, simulated);
    }

    private Row row(TextTable.Row row) {
      List<String> cells = row.cells();
      Function<ReadoutColumns.Role, String> cell = role -> columns.cell(role, cells);
      Map<Signal, Double> values = new EnumMap<>(Signal.class);
      columns
          .signals()
          .forEach(
              (signal, column) ->
                  number(cells.get(column.index()), column.dimension(), column.size())
                      .ifPresent(value -> values.put(signal, value)));
      simulated |= cell.apply(ReadoutColumns.Role.SIMULATED).matches("(?i)1|true|yes");
      String date = cell.apply(ReadoutColumns.Role.DATE);
      mark.refuseDoubtfulPoint(cell.apply(ReadoutColumns.Role.CYCLE));
      Optional<Dates.Stamp> stamp =
          Optional.of(date)
              .filter(text -> !DecimalMark.isMissing(text))
              .map(
                  text ->
                      dates.parse(
                          (text + " " + cell.apply(ReadoutColumns.Role.TIME_OF_DAY)).strip()));
      OptionalDouble cycle = mark.parse(cell.apply(ReadoutColumns.Role.CYCLE));
      OptionalDouble stressTimeS =
          number(
              cell.apply(ReadoutColumns.Role.STRESS_TIME),
              Dimension.TIME,
              columns.secondsPerUnit());
      if (cycle.isEmpty() && stressTimeS.isEmpty() && stamp.flatMap(Dates.Stamp::time).isEmpty()) {
        throw new BadValueException(
            "this row does not say how old the device was",
            "Give its cycle, its stress time, or a date with the time of day");
      }
      if (cycle.orElse(0) < 0 || cycle.orElse(0) % 1 != 0 || stressTimeS.orElse(0) < 0) {
        throw new BadValueException(
            "this row's age is below zero, or a fraction of a cycle", "Fix it");
      }
      return new Row(
          row.line(),
          cells.get(device),
          cycle,
          stressTimeS,
          stamp
              .map(each -> OptionalLong.of(each.epochMs(layout.zone)))
              .orElse(OptionalLong.empty()),
          values,
          Words.printable(cell.apply(ReadoutColumns.Role.NOTE).replace('\n', ' ')));
    }

    /** A cell's own unit overrules its column's. */
    private OptionalDouble number(String cell, Dimension dimension, double size) {
      if (!DecimalMark.isMissing(cell) && cell.matches("[-+\u2212]?\\d.*\\p{L}")) {
        return OptionalDouble.of(Quantity.parse(cell, dimension));
      }
      return mark.parse(cell).stream()
          .map(value -> BigDecimal.valueOf(value).multiply(BigDecimal.valueOf(size)).doubleValue())
          .findFirst();
    }
  }
}
