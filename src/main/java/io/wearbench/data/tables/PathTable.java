package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.Problem;
import io.wearbench.base.input.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * A {@code unit,time,value} table of measured rises in R_DS(on), in ohms against cycles.
 *
 * @param units each unit's values by time, in the order in which the units first appear
 * @param missing how many rows had no value
 */
public record PathTable(
    Map<String, NavigableMap<Double, Double>> units, long missing, List<String> warnings) {
  public static final int MAX_MEGABYTES = 64;

  /** {@code earlier} are the warnings from converting the file to text. */
  public static PathTable read(TextFile file, List<String> earlier) {
    List<String> warnings = new ArrayList<>(earlier);
    UnitTable table;
    try {
      table =
          UnitTable.read(TableFile.of(file, warnings::add).held(), UnitTable.Layout.PLAIN, true);
    } catch (BadInputException e) {
      // A run has none of the options that the remedies name.
      throw new BadInputException(e.problems().stream().map(PathTable::throughConvert).toList());
    }
    if (!table.timeUnit().matches("(?i)|cycles?|[n#-]")
        || !table.valueUnit().matches("(?i)|ohms?|[\u03A9\u2126]")) {
      throw new BadInputException(
          file.name(),
          table.headerLine(),
          "the header gives other units than cycles and ohms",
          "Convert the columns to those");
    }
    Map<String, NavigableMap<Double, Double>> units = new LinkedHashMap<>();
    table.units().stream()
        .filter(unit -> !unit.values().isEmpty())
        .forEach(unit -> units.put(unit.name(), unit.values()));
    return new PathTable(units, table.missing(), warnings);
  }

  /** Refuses a path that would take the part's resistance to zero, since it cannot be in ohms. */
  public void requireOhms(String fileName, double coldOhm) {
    units.forEach(
        (unit, rises) ->
            rises.forEach(
                (cycle, riseOhm) -> {
                  if (riseOhm <= -coldOhm) {
                    throw new BadInputException(
                        fileName,
                        0,
                        "at time "
                            + Words.figures(cycle, 15)
                            + " the value of "
                            + Words.printable(unit)
                            + " is "
                            + Words.figures(riseOhm, 4)
                            + ", a fall by all of the part's "
                            + Words.figures(coldOhm, 4)
                            + " Ω or more",
                        "Give each value as the rise of R_DS(on) in ohms");
                  }
                }));
  }

  private static Problem throughConvert(Problem problem) {
    return problem.remedy().contains(ReadOptions.DECIMAL_MARK)
            || problem.remedy().contains(ReadOptions.DATE_ORDER)
        ? new Problem(
            problem.file(),
            problem.line(),
            problem.message(),
            problem.remedy() + " to 'convert', and replay what that writes")
        : problem;
  }
}
