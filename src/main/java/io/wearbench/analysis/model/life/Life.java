package io.wearbench.analysis.model.life;

import java.util.List;

/**
 * The life of {@code count} identical devices, which lies between two times.
 *
 * @param lower zero if the device had failed by the first inspection
 * @param upper infinite for a survivor, and equal to {@code lower} for an exact failure time
 */
public record Life(double lower, double upper, long count) {
  public Life {
    if (!(lower >= 0 && upper >= lower && upper > 0 && Double.isFinite(lower) && count > 0)
        || (lower == 0 && Double.isInfinite(upper))) {
      throw new IllegalArgumentException(count + " lives between " + lower + " and " + upper);
    }
  }

  public static Life failure(double time) {
    return new Life(time, time, 1);
  }

  public static Life survivor(double time) {
    return new Life(time, Double.POSITIVE_INFINITY, 1);
  }

  public boolean failed() {
    return Double.isFinite(upper);
  }

  public boolean isExact() {
    return lower == upper;
  }

  /** The time of the last inspection. */
  public double time() {
    return failed() ? upper : lower;
  }

  public static long devices(List<Life> lives) {
    return lives.stream().mapToLong(Life::count).sum();
  }

  public static long failures(List<Life> lives) {
    return lives.stream().filter(Life::failed).mapToLong(Life::count).sum();
  }
}
