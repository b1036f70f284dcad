package io.wearbench.model;

import java.util.List;

/**
 * What a model may learn from.
 *
 * @param units these may include an earlier state of the unit that is forecast, under its name
 * @param threshold the level at which a unit has worn out
 */
public record History(List<Unit> units, double threshold, List<StressTerm> stresses) {
  public History with(List<Unit> others) {
    return new History(others, threshold, stresses);
  }
}
