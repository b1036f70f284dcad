package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Statistics;
import java.util.List;

/** What survivors alone show about a Weibull life whose shape is known. */
public final class SurvivalBound {
  private SurvivalBound() {}

  /**
   * The shortest life under which no failure was still as likely as 1 − {@code confidence}. Its
   * scale η solves Σ (t / η)^β = −ln(1 − C), and the confidence is one-sided.
   */
  public static LifeCurve shortestLife(List<Life> survivors, double shape, double confidence) {
    double logExposure =
        Statistics.logSumExp(
            survivors.stream()
                .mapToDouble(
                    life -> Math.log((double) life.count()) + shape * Math.log(life.time()))
                .toArray());
    double location = (logExposure - Math.log(-Math.log1p(-confidence))) / shape;
    return new LifeCurve(Distribution.WEIBULL, location, 1 / shape, 0);
  }
}
