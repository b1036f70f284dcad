package io.wearbench.analysis.model;

import java.util.Optional;

/**
 * What a model predicts for one device.
 *
 * @param band where future readings will lie; empty if the model cannot predict that
 */
public record Outlook(Forecast life, Optional<Band> band) {
  /** The ends of a 95 % interval. */
  public record Range(double low, double high) {
    public boolean holds(double value) {
      return low <= value && value <= high;
    }
  }

  /** The range of a reading at any later time. */
  public interface Band {
    Range at(double time);
  }

  public Outlook(Forecast life) {
    this(life, Optional.empty());
  }

  public Outlook(Forecast life, Band band) {
    this(life, Optional.of(band));
  }
}
