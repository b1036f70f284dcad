package io.wearbench.bench.driver;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Section;

/** The most that an instrument can deliver. A rating that does not apply is infinite. */
public record Ratings(double currentA, double voltageV, double powerW) {
  public static final Ratings NONE =
      new Ratings(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Reads the keys that are there, and takes the others from {@code inherited}. */
  public static Ratings read(Section section, Ratings inherited) {
    return new Ratings(
        section.find("current").map(v -> v.positive(Dimension.CURRENT)).orElse(inherited.currentA),
        section.find("voltage").map(v -> v.positive(Dimension.VOLTAGE)).orElse(inherited.voltageV),
        section.find("power").map(v -> v.positive(Dimension.POWER)).orElse(inherited.powerW));
  }
}
