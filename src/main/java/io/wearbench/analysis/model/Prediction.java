package io.wearbench.analysis.model;

import java.util.Optional;

/**
 * What a model predicts for one device.
 *
 * @param band where future readings will lie; empty if the model cannot predict that
 */
public record Prediction(Forecast life, Optional<Band> band) {
  /** The ends of a 95 % interval. */
  public record Range(double low, double high) {
    /** Offsets the 2.5, 50 and 97.5 % quantiles of a rise, and widens them by a noise margin. */
    public static Range around(double level, double[] quantiles, double noise) {
      return new Range(
          level + quantiles[1] - Math.hypot(noise, quantiles[1] - quantiles[0]),
          level + quantiles[1] + Math.hypot(noise, quantiles[2] - quantiles[1]));
    }

    public boolean contains(double value) {
      return low <= value && value <= high;
    }
  }

  /** The range of a reading at any later time. */
  public interface Band {
    Range at(double time);
  }

  public Prediction(Forecast life) {
    this(life, Optional.empty());
  }

  public Prediction(Forecast life, Band band) {
    this(life, Optional.of(band));
  }
}
