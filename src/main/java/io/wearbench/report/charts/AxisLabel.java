package io.wearbench.report.charts;

import io.wearbench.base.Words;
import io.wearbench.data.records.Signal;
import io.wearbench.report.plot.Axis;
import io.wearbench.report.plot.Scale;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The name and unit of a quantity on an axis. The unit may be empty. */
public record AxisLabel(String name, String unit) {
  private static final double HOUR_S = 3600;
  private static final double DAY_S = 86_400;
  private static final List<String> ENDINGS =
      List.of(
          "_k_per_w=K/W",
          "_v=V",
          "_a=A",
          "_ohm=Ω",
          "_w=W",
          "_s=s",
          "_c=°C",
          "_k=K",
          "_hz=Hz",
          "_percent=%",
          "_um=µm",
          "_h=h");
  private static final Set<String> UNITS =
      Set.of("cycles", "hours", "days", "seconds", "minutes", "volts");

  public static AxisLabel of(Signal signal) {
    return new AxisLabel(
        signal.label().replaceAll("^t_(on|off)$", "$1-time").replace("_", ""),
        signal.dimension().unit());
  }

  /** Derives a label from a column's name, and from the unit in brackets in its header. */
  public static AxisLabel of(String column, String bracketed) {
    String name = column.toLowerCase(Locale.ROOT);
    if (!bracketed.isEmpty()) {
      return new AxisLabel(column, bracketed);
    }
    for (Signal signal : Signal.values()) {
      if (signal.column().equals(name)) {
        return of(signal);
      }
    }
    if (name.equals("tj_mean_c")) {
      return new AxisLabel("Tj,mean", "°C");
    }
    for (String entry : ENDINGS) {
      String ending = entry.substring(0, entry.indexOf('='));
      if (name.endsWith(ending)) {
        return new AxisLabel(
            column.substring(0, column.length() - ending.length()),
            entry.substring(ending.length() + 1));
      }
    }
    return switch (name) {
      case "celsius" -> new AxisLabel("temperature", "°C");
      case "cycle" -> new AxisLabel(column, "cycles");
      default -> new AxisLabel(column, UNITS.contains(name) ? name : "");
    };
  }

  public AxisLabel named(String other) {
    return new AxisLabel(other, unit);
  }

  public String text() {
    return unit.isEmpty() || unit.equalsIgnoreCase(name) ? name : name + " (" + unit + ")";
  }

  /**
   * Creates the axis. Seconds are shown as hours or days if {@code typicalValue} is long enough.
   */
  public Axis axis(Scale scale, double typicalValue) {
    double size =
        !unit.equals("s") || typicalValue < 2 * HOUR_S
            ? 1
            : typicalValue < 4 * DAY_S ? HOUR_S : DAY_S;
    String shownUnit = size == 1 ? unit : size == HOUR_S ? "h" : "days";
    return new Axis(new AxisLabel(name, shownUnit).text(), scale, List.of(), size);
  }

  /** Formats values, for example as {@code ΔTj 60 K, Tj,max 125 °C}. */
  public static String describe(List<String> columns, Map<String, Double> values) {
    List<String> parts = new ArrayList<>();
    for (String column : columns) {
      AxisLabel label = of(column, "");
      String number = Words.figures(values.getOrDefault(column, Double.NaN), 4);
      String amount = (number + " " + label.unit).strip();
      boolean unitIsEnough = label.name.equals(label.unit) || column.equals("celsius");
      parts.add(unitIsEnough ? amount : label.name + " " + amount);
    }
    return String.join(", ", parts);
  }
}
