package io.wearbench.exchange;

import io.wearbench.input.BadInputException;
import io.wearbench.input.BadValueException;
import io.wearbench.input.Dimension;
import io.wearbench.input.Quantity;
import io.wearbench.input.Words;
import io.wearbench.records.Signal;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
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

  private static final List<String> DEVICES = List.of("device", "unit", "dut");

  /** Each parameter's usual names, in small letters and digits alone. */
  private static final Map<Signal, String> SPELLINGS =
      Map.of(
          Signal.V_TH, "[vu](gs|ge)?th|threshold(voltage)?",
          Signal.R_DS_COLD, "r(ds)?(on)?cold|rds(on)?|ron",
          Signal.V_DIODE, "[vu](diode|sd|f)",
          Signal.I_GSS, "igss",
          Signal.I_DSS, "idss",
          Signal.RTH_STEADY, "rth(steady)?",
          Signal.I_FORCE, "iforce",
          Signal.TJ, "tj",
          Signal.T_REF, "tref");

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

  /** A column of numbers, and the size of its unit. */
  private record Scaled(int index, Dimension dimension, double size) {}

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
    private final List<String> headings;
    private final int device;
    private final Map<Signal, Scaled> signals = new EnumMap<>(Signal.class);

    /** The place of the cycle, stress time, date, time of day, note and simulated mark. */
    private final Map<String, Integer> roles = new HashMap<>();

    private final Dates dates;
    private final DecimalMark mark;
    private double secondsPerUnit = 1;
    private boolean simulated;

    Reading(TableFile file, Layout layout, TextTable found) {
      this.file = file;
      this.layout = layout;
      this.headings = found.header().cells();
      this.device = found.indices().get(0);
      this.table = found.select(IntStream.range(0, headings.size()).boxed().toList(), true);
      this.dates = new Dates(file);
      List<String> first = new ArrayList<>();
      table.forEach(
          row -> {
            row.cells().forEach(dates::observe);
            if (first.isEmpty()) {
              first.addAll(row.cells());
            }
          });
      List<String> unused = new ArrayList<>();
      for (int i = 0; i < headings.size(); i++) {
        if (i != device && !headings.get(i).isEmpty() && !assign(i, Gathering.cell(first, i))) {
          unused.add(headings.get(i));
        }
      }
      refuseLacking();
      if (!unused.isEmpty()) {
        file.warn(0, "a read-out has no place for " + Words.quoteAll(unused) + ", left out");
      }
      List<Integer> numbers =
          Stream.concat(
                  signals.values().stream().map(Scaled::index),
                  Stream.of("cycle", "stress time").filter(roles::containsKey).map(roles::get))
              .toList();
      this.mark = table.select(numbers, true).decimalMark(0, numbers.size());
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
        throw fault("the table has no read-outs", "Add rows below the header");
      }
      return new ReadoutTable(rows, simulated);
    }

    /** Returns whether the column is of use. {@code example} is its first cell. */
    private boolean assign(int column, String example) {
      String heading = headings.get(column);
      String name = letters(ColumnNames.withoutUnit(heading));
      String unit = ColumnNames.unit(heading);
      // The brackets of R_DS(on) and V_GS(th) hold no unit.
      boolean bare = letters(heading).matches(".*(on|th|cold)") && !ColumnNames.isUnit(unit);
      Optional<Signal> signal =
          Signal.PER_READOUT.stream()
              .filter(
                  each ->
                      each.column().equalsIgnoreCase(heading)
                          || (bare ? letters(heading) : name)
                              .matches(SPELLINGS.getOrDefault(each, letters(each.key()))))
              .findFirst()
              .or(() -> layout.parameter.filter(unused -> name.equals("value")));
      if (signal.isPresent()) {
        Dimension dimension = signal.get().dimension();
        double size =
            bare || signal.get().column().equalsIgnoreCase(heading)
                ? 1
                : size(heading, unit, dimension);
        if (signals.put(signal.get(), new Scaled(column, dimension, size)) != null) {
          throw fault("two columns hold " + signal.get().label(), "Rename or remove one");
        }
        return true;
      }
      String role = role(name, unit, example);
      if (role.equals("stress time")) {
        secondsPerUnit = size(heading, name.contains("hours") ? "h" : unit, Dimension.TIME);
      }
      if (!role.isEmpty() && roles.put(role, column) != null) {
        throw fault("two columns hold the " + role, "Rename or remove one");
      }
      return !role.isEmpty() || name.matches("source|origin");
    }

    private String role(String name, String unit, String example) {
      if (name.equals("time")) {
        if (Dates.isDate(example) || example.contains(":")) {
          return Dates.isDate(example) ? "date" : "time of day";
        }
        return unit.matches("(?i)cycles?") || (unit.isEmpty() && !layout.timeInSeconds)
            ? "cycle"
            : "stress time";
      }
      return Map.of(
              "(numberof|n)?(cycles?|switchings)", "cycle",
              "stresstime|(stress)?hours", "stress time",
              "timestamp|date|datetime", "date",
              "notes?|comments?|remarks?", "note",
              "simulated", "simulated mark")
          .entrySet()
          .stream()
          .filter(each -> name.matches(each.getKey()))
          .map(Map.Entry::getValue)
          .findFirst()
          .orElse("");
    }

    /** Headers are often all in one case, and nothing here is measured in millions. */
    private double size(String heading, String unit, Dimension dimension) {
      String small = unit.toLowerCase(Locale.ROOT);
      for (String spelling :
          List.of(
              unit,
              small,
              small.replaceFirst(
                  "[vacw]$",
                  small.isEmpty()
                      ? ""
                      : small.substring(small.length() - 1).toUpperCase(Locale.ROOT)))) {
        try {
          return unit.isEmpty() ? 1 : Quantity.parse("1 " + spelling, dimension);
        } catch (BadValueException e) {
          continue;
        }
      }
      throw fault(
          "the unit of " + Words.quote(heading) + " does not fit it",
          "Give the column in " + dimension.unit());
    }

    private void refuseLacking() {
      if (Signal.PARAMETERS.stream().noneMatch(signals::containsKey)) {
        throw fault(
            "no column holds a parameter of the devices",
            "Call them "
                + Signal.PARAMETERS.stream().map(Signal::column).collect(Collectors.joining(", "))
                + ", or say with "
                + PARAMETER_OPTION
                + " what 'value' holds");
      }
      if (Stream.of("cycle", "stress time", "date").noneMatch(roles::containsKey)) {
        throw fault(
            "no column says when the read-outs were taken",
            "Add one called cycle, stress_time_s or timestamp");
      }
    }

    private Row row(TextTable.Row row) {
      List<String> cells = row.cells();
      Function<String, String> cell = role -> Gathering.cell(cells, roles.getOrDefault(role, -1));
      Map<Signal, Double> values = new EnumMap<>(Signal.class);
      signals.forEach(
          (signal, column) ->
              number(cells.get(column.index), column.dimension, column.size)
                  .ifPresent(value -> values.put(signal, value)));
      simulated |= cell.apply("simulated mark").matches("(?i)1|true|yes");
      String date = cell.apply("date");
      if (mark.mayHaveThousandsPoint(cell.apply("cycle"))) {
        throw new BadValueException(
            "the point in "
                + Words.quote(cell.apply("cycle"))
                + " could mark decimals or thousands",
            DecimalMark.REMEDY);
      }
      Optional<Dates.Stamp> stamp =
          Optional.of(date)
              .filter(text -> !DecimalMark.isMissing(text))
              .map(text -> dates.parse((text + " " + cell.apply("time of day")).strip()));
      OptionalDouble cycle = mark.parse(cell.apply("cycle"));
      OptionalDouble stressTimeS =
          number(cell.apply("stress time"), Dimension.TIME, secondsPerUnit);
      if (cycle.isEmpty() && stressTimeS.isEmpty() && stamp.flatMap(Dates.Stamp::time).isEmpty()) {
        throw new BadValueException(
            "this row does not say how old the device was",
            "Give its cycle, its stress time, or a date with the time of day");
      }
      if (cycle.orElse(0) < 0 || cycle.orElse(0) % 1 != 0 || stressTimeS.orElse(0) < 0) {
        throw new BadValueException(
            "this row's age is below zero, or a fraction of a cycle", "Mend it");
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
          Words.printable(cell.apply("note").replace('\n', ' ')));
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

    private BadInputException fault(String fault, String remedy) {
      return new BadInputException(file.name(), table.header().line(), fault, remedy);
    }

    private static String letters(String text) {
      return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    }
  }
}
