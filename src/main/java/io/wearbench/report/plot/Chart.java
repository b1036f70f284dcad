package io.wearbench.report.plot;

import java.util.List;

/**
 * One panel of a figure.
 *
 * @param name the word that chooses it
 * @param note a line under the title, for the method
 */
public record Chart(String name, String title, String note, Axis x, Axis y, List<Mark> marks) {
  public Chart titled(String other) {
    return new Chart(name, other, note, x, y, marks);
  }
}
