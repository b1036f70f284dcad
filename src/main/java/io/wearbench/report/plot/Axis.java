package io.wearbench.report.plot;

import java.util.List;

/**
 * One axis of a chart.
 *
 * @param label the text beside the axis, with the unit
 * @param included values that the axis always includes
 * @param unitSize the unit of the tick labels, measured in the unit of the marks
 */
public record Axis(String label, Scale scale, List<Double> included, double unitSize) {
  public Axis(String label, Scale scale, List<Double> included) {
    this(label, scale, included, 1);
  }

  public static Axis linear(String label) {
    return new Axis(label, new Scale.Linear(), List.of());
  }

  public static Axis logarithmic(String label) {
    return new Axis(label, new Scale.Logarithmic(), List.of());
  }

  /** The first name is at 0, the second at −1, and so on down the page. */
  public static Axis names(List<String> names) {
    return new Axis("", new Scale.Names(names), List.of(0.4, 0.6 - names.size()));
  }

  public Axis including(Double... values) {
    return new Axis(label, scale, List.of(values), unitSize);
  }
}
