package io.wearbench.data.records;

import io.wearbench.base.Words;
import org.jspecify.annotations.Nullable;

/**
 * The life that a campaign must demonstrate. With no failures, devices of the ages t show the
 * reliability R at the life L with the one-sided confidence C if Σ (t / L)^β · ln R ≤ ln(1 − C).
 *
 * @param life in cycles, or in seconds of stress
 * @param reliability a fraction. It is null if every device must simply reach the life.
 * @param confidence a fraction, which is null together with {@code reliability}
 * @param shape the assumed Weibull shape β. Without it, a longer test counts no more than one life.
 */
public record Requirement(
    double life,
    boolean inSeconds,
    @Nullable Double reliability,
    @Nullable Double confidence,
    @Nullable Double shape) {
  // The range of a reliability and of a confidence. It refuses a fraction typed as a percentage.
  public static final double MIN_PERCENT = 10;
  public static final double MAX_PERCENT = 99.9999;

  public static final double MIN_SHAPE = 0.1;
  public static final double MAX_SHAPE = 50;

  /** Allows for rounding where an exposure is exactly enough. */
  private static final double SLACK = 1e-9;

  /** An age in the unit of the life. */
  public double inLifeUnit(Age age) {
    return inSeconds ? age.timeS() : (double) age.cycle();
  }

  /** How many devices that survive one life each are as good as one survivor of this age. */
  public double exposure(double age) {
    return shape == null ? (age >= life ? 1 : 0) : Math.pow(age / life, shape);
  }

  /** The sum of {@link #exposure} that demonstrates the requirement. */
  public double exposureNeeded() {
    return reliability == null || confidence == null
        ? 1
        : Math.log1p(-confidence) / Math.log(reliability) * (1 - SLACK);
  }

  /** The age at which one survivor has this exposure, rounded up to a whole cycle or second. */
  public double ageFor(double exposure) {
    return shape == null ? life : Math.ceil(life * Math.pow(exposure, 1 / shape));
  }

  /** Formats an age as "12,951 cycles" or "1,000 h". */
  public String format(double age) {
    return inSeconds
        ? Words.hours(age)
        : Words.grouped(Math.round(age)) + (age == 1 ? " cycle" : " cycles");
  }

  public String describe() {
    if (reliability == null || confidence == null) {
      return "Every device survives " + format(life);
    }
    return "At least %s survive %s, with %s confidence%s"
        .formatted(
            percent(reliability),
            format(life),
            percent(confidence),
            shape == null ? "" : " (assumed Weibull shape " + Words.figures(shape, 4) + ")");
  }

  private static String percent(double fraction) {
    return Words.figures(100 * fraction, 8) + " %";
  }
}
