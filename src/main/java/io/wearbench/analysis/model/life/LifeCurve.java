package io.wearbench.analysis.model.life;

import org.apache.commons.numbers.gamma.LogGamma;

/** The distribution of life at one condition. */
public record LifeCurve(
    Distribution distribution, double location, double sigma, double threshold) {
  /** The curve by which this fraction has failed at this time. It must describe ln(life). */
  public static LifeCurve through(
      Distribution distribution, double sigma, double time, double fraction) {
    return new LifeCurve(
        distribution, Math.log(time) - sigma * distribution.paperPosition(fraction), sigma, 0);
  }

  /** The time by which this fraction has failed. */
  public double quantile(double fraction) {
    double y = location + sigma * distribution.standard.quantile(fraction);
    return distribution.isLogarithmic() ? threshold + Math.exp(y) : y;
  }

  public double scale() {
    return distribution.isLogarithmic() ? Math.exp(location) : location;
  }

  public double mean() {
    if (!distribution.isLogarithmic()) {
      return location;
    }
    return threshold
        + Math.exp(
            location + (distribution.hasShape() ? LogGamma.value(1 + sigma) : sigma * sigma / 2));
  }

  public double reliability(double time) {
    return Math.exp(distribution.standard.logSurvival(standardised(time)));
  }

  /** 1 − reliability, accurate even where it is small. */
  public double unreliability(double time) {
    return Math.exp(distribution.standard.logCdf(standardised(time)));
  }

  /** The failure rate per survivor and per unit of time. */
  public double hazard(double time) {
    double z = standardised(time);
    if (Double.isInfinite(z)) {
      return 0;
    }
    return distribution.standard.hazard(z)
        / sigma
        / (distribution.isLogarithmic() ? time - threshold : 1);
  }

  private double standardised(double time) {
    return (distribution.transform(time, threshold) - location) / sigma;
  }
}
