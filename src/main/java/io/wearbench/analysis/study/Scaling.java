package io.wearbench.analysis.study;

import org.apache.commons.math3.stat.StatUtils;

/** How a factor is scaled before its β applies: z = (value − offset) / divisor. */
public enum Scaling {
  MIN_MAX,
  Z_SCORE,
  NONE;

  public double offset(double[] values) {
    return switch (this) {
      case MIN_MAX -> StatUtils.min(values);
      case Z_SCORE -> StatUtils.mean(values);
      case NONE -> 0;
    };
  }

  public double divisor(double[] values) {
    return switch (this) {
      case MIN_MAX -> StatUtils.max(values) - StatUtils.min(values);
      case Z_SCORE -> Math.sqrt(StatUtils.variance(values));
      case NONE -> 1;
    };
  }
}
