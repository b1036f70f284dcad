package io.wearbench.analysis.model.life;

import java.util.OptionalDouble;

/**
 * A distribution, with what is taken as known of it.
 *
 * @param knownSigma empty if the data are to give it
 */
public record Family(Distribution distribution, OptionalDouble knownSigma) {
  public static Family of(Distribution distribution) {
    boolean exponential =
        distribution == Distribution.EXPONENTIAL || distribution == Distribution.EXPONENTIAL2;
    return new Family(distribution, exponential ? OptionalDouble.of(1) : OptionalDouble.empty());
  }

  public static Family weibull(double shape) {
    return new Family(Distribution.WEIBULL, OptionalDouble.of(1 / shape));
  }

  /** How many are fitted, which is also the fewest failures that can fix them. */
  public int parameters(Design design) {
    return design.width() + (knownSigma.isEmpty() ? 1 : 0) + (distribution.hasThreshold() ? 1 : 0);
  }
}
