package io.wearbench.analysis.model.life;

import java.util.OptionalDouble;

/**
 * A distribution, with any parameter that is known in advance.
 *
 * @param knownSigma empty if σ is to be fitted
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

  /** The number of fitted parameters, which is also the minimum number of failures. */
  public int parameters(Design design) {
    return design.width() + (knownSigma.isEmpty() ? 1 : 0) + (distribution.hasThreshold() ? 1 : 0);
  }
}
