package io.wearbench.report.plot;

import java.util.List;

/**
 * One panel of a figure.
 *
 * @param name the word by which a user selects the chart
 * @param note a line under the title that describes the method
 */
public record Chart(String name, String title, String note, Axis x, Axis y, List<Mark> marks) {
  public Chart titled(String other) {
    return new Chart(name, other, note, x, y, marks);
  }
}
