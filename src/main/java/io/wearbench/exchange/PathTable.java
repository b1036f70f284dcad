package io.wearbench.exchange;

import io.wearbench.input.BadInputException;
import io.wearbench.input.TextFile;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;

/**
 * A {@code unit,time,value} table of measured rises in R_DS(on), in ohms against cycles.
 *
 * @param units each unit's values by time, in the order in which the units first appear
 * @param missing how many rows had no value
 */
public record PathTable(Map<String, NavigableMap<Double, Double>> units, long missing) {
  public static final int MAX_MEGABYTES = UnitTable.MAX_MEGABYTES;

  public static PathTable read(TextFile file) {
    UnitTable table = UnitTable.read(file, UnitTable.Layout.PLAIN);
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
    return new PathTable(units, table.missing());
  }
}
