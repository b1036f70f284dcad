package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.List;

/** Which way an indicator moves with wear. */
public enum Direction {
  RISING,
  FALLING;

  public int sign() {
    return this == RISING ? 1 : -1;
  }

  public Series rising(Series readings) {
    return this == RISING ? readings : readings.map(value -> -value);
  }

  /**
   * The direction from the typical first reading to the threshold. If the paths have moved away by
   * more than their initial distance, they passed the threshold before the first reading.
   */
  static Direction towards(double threshold, List<Series> paths) {
    // A single reading may be a mistake, so it counts only if no device has more.
    int minReadings = paths.stream().anyMatch(path -> path.size() > 1) ? 2 : 1;
    List<Series> read = paths.stream().filter(path -> path.size() >= minReadings).toList();
    double gap =
        Statistics.median(read.stream().mapToDouble(path -> threshold - path.value(0)).toArray());
    double moved = change(read);
    boolean behind = gap * moved <= 0 && Math.abs(moved) > Math.abs(gap);
    return (behind ? moved : gap) < 0 ? FALLING : RISING;
  }

  /** The direction in which most paths have moved. */
  public static Direction ofChange(List<Series> paths) {
    return change(paths) < 0 ? FALLING : RISING;
  }

  private static double change(List<Series> paths) {
    return Statistics.median(
        paths.stream().mapToDouble(path -> path.lastValue() - path.value(0)).toArray());
  }
}
