package io.wearbench.analysis.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What a model may learn from.
 *
 * @param units these may include an earlier state of the unit that is forecast, under its name
 * @param threshold the level at which a unit has worn out
 */
public record History(List<ObservedDevice> units, double threshold, List<StressTerm> stresses) {
  public History with(List<ObservedDevice> others) {
    return new History(others, threshold, stresses);
  }

  /** Whether another unit has shown what lies ahead of this one. */
  public boolean isAhead(ObservedDevice other, ObservedDevice unit) {
    return other.hasFailed()
        || (!other.name().equals(unit.name())
            && other.path().lastValue()
                > (Math.max(other.path().value(0), unit.path().lastValue()) + threshold) / 2
            && Trend.objection(other.path(), threshold).isEmpty());
  }

  /** At most so many units, evenly picked. */
  public List<ObservedDevice> sample(int most) {
    int kept = Math.min(most, units.size());
    return IntStream.range(0, kept).mapToObj(i -> units.get(i * units.size() / kept)).toList();
  }
}
