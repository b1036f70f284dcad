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
   * From most first readings towards the threshold. But where most paths have moved further away
   * from it than they began, it lies behind them, and was passed before the first reading.
   */
  static Direction towards(double threshold, List<Series> paths) {
    // A lone reading may be a slip, and has a say only where no unit has more.
    int fewest = paths.stream().anyMatch(path -> path.size() > 1) ? 2 : 1;
    List<Series> read = paths.stream().filter(path -> path.size() >= fewest).toList();
    double gap =
        Statistics.median(read.stream().mapToDouble(path -> threshold - path.value(0)).toArray());
    double moved = change(read);
    boolean behind = gap * moved <= 0 && Math.abs(moved) > Math.abs(gap);
    return (behind ? moved : gap) < 0 ? FALLING : RISING;
  }

  /** The way that most paths have gone. */
  public static Direction ofChange(List<Series> paths) {
    return change(paths) < 0 ? FALLING : RISING;
  }

  private static double change(List<Series> paths) {
    return Statistics.median(
        paths.stream().mapToDouble(path -> path.lastValue() - path.value(0)).toArray());
  }
}
