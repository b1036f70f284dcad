package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Quantity;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out from the headings what each column of a table of imported read-outs holds. */
final class ReadoutColumns {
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

  /** A column of numbers, and the size of its unit. */
  record Scaled(int index, Dimension dimension, double size) {}

  /** What a column may hold besides a signal. */
  enum Role {
    CYCLE,
    STRESS_TIME,
    DATE,
    TIME_OF_DAY,
    NOTE,
    SIMULATED
  }

  private final TableFile file;
  private final Header header;
  private final ReadoutTable.Layout layout;
  private final Map<Signal, Scaled> signals = new EnumMap<>(Signal.class);
  private final Map<Role, Integer> roles = new EnumMap<>(Role.class);
  private double secondsPerUnit = 1;

  /** {@code device} is the place of that column, and {@code example} the first row. */
  ReadoutColumns(
      TableFile file, Header header, ReadoutTable.Layout layout, int device, List<String> example) {
    this.file = file;
    this.header = header;
    this.layout = layout;
    List<String> unused = new ArrayList<>();
    for (int i = 0; i < header.cells().size(); i++) {
      if (i != device
          && !header.cells().get(i).isEmpty()
          && !assign(i, Delimited.cell(example, i))) {
        unused.add(header.cells().get(i));
      }
    }
    refuseLacking();
    if (!unused.isEmpty()) {
      file.warn(0, "a read-out has no place for " + Words.quoteAll(unused) + ", left out");
    }
  }

  Map<Signal, Scaled> signals() {
    return signals;
  }

  double secondsPerUnit() {
    return secondsPerUnit;
  }

  /** Empty if the table has no such column. */
  String cell(Role role, List<String> row) {
    return Delimited.cell(row, roles.getOrDefault(role, -1));
  }

  /** The places of the columns that hold numbers. */
  List<Integer> numbers() {
    return Stream.concat(
            signals.values().stream().map(Scaled::index),
            Stream.of(Role.CYCLE, Role.STRESS_TIME).filter(roles::containsKey).map(roles::get))
        .toList();
  }

  /** Returns whether the column is of use. {@code example} is its first cell. */
  private boolean assign(int column, String example) {
    String heading = ColumnNames.withoutRepeatedUnit(header.cells().get(column));
    String name = ColumnNames.letters(ColumnNames.withoutUnit(heading));
    String unit = ColumnNames.unit(heading);
    // The brackets of R_DS(on) and V_GS(th) hold no unit.
    boolean bare =
        ColumnNames.letters(heading).matches(".*(on|th|cold)") && !ColumnNames.isUnit(unit);
    Optional<Signal> signal =
        Signal.PER_READOUT.stream()
            .filter(
                each ->
                    each.column().equalsIgnoreCase(heading)
                        || (bare ? ColumnNames.letters(heading) : name)
                            .matches(SPELLINGS.getOrDefault(each, ColumnNames.letters(each.key()))))
            .findFirst()
            .or(() -> layout.parameter().filter(unused -> name.equals("value")));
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
    Role role = role(name, unit, example);
    if (role == Role.CYCLE && !unit.matches("(?i)cycles?|[-#n1]?")) {
      throw fault(
          "the cycles are counted in " + Words.quote(unit),
          "Give them one by one, under the heading 'cycle'");
    }
    if (role == Role.STRESS_TIME) {
      secondsPerUnit = size(heading, name.contains("hours") ? "h" : unit, Dimension.TIME);
    }
    if (role != null && roles.put(role, column) != null) {
      throw fault(
          "two columns hold the " + Words.key(role).replace('_', ' '), "Rename or remove one");
    }
    return role != null || name.matches("source|origin");
  }

  private @Nullable Role role(String name, String unit, String example) {
    if (name.equals("time")) {
      if (Dates.isDate(example) || example.contains(":")) {
        return Dates.isDate(example) ? Role.DATE : Role.TIME_OF_DAY;
      }
      return unit.matches("(?i)cycles?") || (unit.isEmpty() && !layout.timeInSeconds())
          ? Role.CYCLE
          : Role.STRESS_TIME;
    }
    return Map.of(
            "(numberof|n)?(cycles?|switchings)", Role.CYCLE,
            "stresstime|(stress)?hours", Role.STRESS_TIME,
            "timestamp|date|datetime", Role.DATE,
            "notes?|comments?|remarks?", Role.NOTE,
            "simulated", Role.SIMULATED)
        .entrySet()
        .stream()
        .filter(each -> name.matches(each.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }

  /** Headers are often all in one case, and nothing here is measured in millions. */
  private double size(String heading, String unit, Dimension dimension) {
    if (unit.isEmpty()) {
      return 1;
    }
    String small = unit.toLowerCase(Locale.ROOT);
    int last = small.length() - 1;
    return Stream.of(
            unit, small, small.substring(0, last) + Character.toUpperCase(small.charAt(last)))
        .flatMap(spelling -> sizeOf(spelling, dimension).stream())
        .findFirst()
        .orElseThrow(
            () ->
                fault(
                    "the unit of " + Words.quote(heading) + " does not fit it",
                    "Give the column in " + dimension.unit()));
  }

  private static Optional<Double> sizeOf(String unit, Dimension dimension) {
    try {
      return Optional.of(Quantity.parse("1 " + unit, dimension));
    } catch (BadValueException e) {
      return Optional.empty();
    }
  }

  private void refuseLacking() {
    if (Signal.PARAMETERS.stream().noneMatch(signals::containsKey)) {
      throw fault(
          "no column holds a parameter of the devices",
          "Call them "
              + Signal.PARAMETERS.stream().map(Signal::column).collect(Collectors.joining(", "))
              + ", or say with "
              + ReadoutTable.PARAMETER_OPTION
              + " what 'value' holds");
    }
    if (Stream.of(Role.CYCLE, Role.STRESS_TIME, Role.DATE).noneMatch(roles::containsKey)) {
      throw fault(
          "no column says when the read-outs were taken",
          "Add one called cycle, stress_time_s or timestamp");
    }
  }

  private BadInputException fault(String fault, String remedy) {
    return new BadInputException(file.name(), header.line(), fault, remedy);
  }
}
