package io.wearbench.analysis.model.mission;

import io.wearbench.analysis.model.Statistics;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * The junction's temperature through one pass of a load. The functions take the index of a row, so
 * that a long profile need not lie in the heap.
 *
 * @param timeS rises from each row to the next
 * @param durationS the length of one pass, which includes the step after the last row
 * @param stresses any other stresses that a law may need, such as the current, by their names
 */
public record Profile(
    String name,
    int rows,
    IntToDoubleFunction timeS,
    IntToDoubleFunction tjC,
    double durationS,
    double hoursPerYear,
    Map<String, IntToDoubleFunction> stresses) {
  /** The hours of 365.25 days. */
  public static final double YEAR_H = 8766;

  /** The hours of a leap year, which are the most that the profiles of a mission may fill. */
  public static final double LONGEST_YEAR_H = 8784;

  /** The usual step is the median of about so many steps. */
  private static final int SAMPLED_STEPS = 10_000;

  /** A profile that lasts from its first time to its last, and one usual step more. */
  public static Profile of(
      String name,
      int rows,
      IntToDoubleFunction timeS,
      IntToDoubleFunction tjC,
      double hoursPerYear,
      Map<String, IntToDoubleFunction> stresses) {
    return new Profile(name, rows, timeS, tjC, durationS(rows, timeS), hoursPerYear, stresses);
  }

  public static double durationS(int rows, IntToDoubleFunction timeS) {
    return timeS.applyAsDouble(rows - 1) - timeS.applyAsDouble(0) + usualStepS(rows, timeS);
  }

  /** The median step, which is taken as the step after the last row. There must be two rows. */
  private static double usualStepS(int rows, IntToDoubleFunction timeS) {
    int steps = rows - 1;
    // An odd stride also sees both steps of a profile in which two steps take turns.
    int stride = (steps / SAMPLED_STEPS) | 1;
    return Statistics.median(
        Statistics.tabulate(
            steps / stride,
            i -> timeS.applyAsDouble(i * stride + 1) - timeS.applyAsDouble(i * stride)));
  }

  public double passesPerYear() {
    return hoursPerYear * 3600 / durationS;
  }

  public Profile withStresses(Map<String, IntToDoubleFunction> others) {
    return new Profile(name, rows, timeS, tjC, durationS, hoursPerYear, others);
  }
}
