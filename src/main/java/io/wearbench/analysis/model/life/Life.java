package io.wearbench.analysis.model.life;

import java.util.List;

/**
 * What is known of the life of {@code count} like devices: it lies between two times.
 *
 * @param lower zero if it had failed by the first look
 * @param upper infinite for a survivor, and {@code lower} for a failure that was seen as it came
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

  /** When it was last looked at. */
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
