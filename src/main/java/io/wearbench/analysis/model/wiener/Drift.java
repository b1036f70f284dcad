package io.wearbench.analysis.model.wiener;

import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * One condition's process: a mean rise of {@code rise}·(t / {@code span})^{@code exponent}, and
 * Brownian motion. The paper's γ is the exponent less one.
 */
public record Drift(double rise, double span, double exponent, double sigma) {
  public double mean(double time) {
    return rise * Math.pow(time / span, exponent);
  }

  Series addedTo(Series path) {
    return path.withValues(
        Statistics.tabulate(path.size(), i -> path.value(i) + mean(path.time(i))));
  }

  /** The time at which the mean has risen by {@code distance}. */
  public double timeTo(double distance) {
    return span * Math.pow(distance / rise, 1 / exponent);
  }

  /**
   * The probability of rising by {@code distance} between two times. For a straight mean this is
   * exactly the inverse Gaussian. A bent mean is replaced by its tangent at the later time.
   */
  public double passageProbability(double from, double to, double distance) {
    double elapsed = to - from;
    if (!(elapsed > 0)) {
      return 0;
    }
    double level = mean(to);
    double gap = distance - (level - mean(from));
    double alongTangent = rise > 0 ? exponent * level / to * elapsed : distance - gap;
    if (!(gap + alongTangent > 0)) {
      return 1;
    }
    double spread = sigma * Math.sqrt(elapsed);
    double z = gap / spread;
    double mirrored = (gap + 2 * alongTangent) / spread;
    // This is exp(2μd/σ²)·Φ(−mirrored), whose first factor alone overflows on smooth data.
    double reflected =
        mirrored > 0
            ? Math.exp(-z * z / 2) * Erfcx.value(mirrored / Math.sqrt(2)) / 2
            : Math.exp((mirrored - z) * (mirrored + z) / 2) * Statistics.normalCdf(-mirrored);
    return Math.min(1, Statistics.normalCdf(-z) + reflected);
  }
}
