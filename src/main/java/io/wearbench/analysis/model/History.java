package io.wearbench.analysis.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The data that a model may learn from.
 *
 * @param units may include an earlier state of the device that is forecast, under the same name
 * @param threshold the level at which a device has worn out
 */
public record History(List<ObservedDevice> units, double threshold, List<StressTerm> stresses) {
  public History with(List<ObservedDevice> others) {
    return new History(others, threshold, stresses);
  }

  /** Whether the other device has failed, or is much closer to the threshold than this one. */
  public boolean isAhead(ObservedDevice other, ObservedDevice unit) {
    return other.hasFailed()
        || (!other.name().equals(unit.name())
            && other.path().lastValue()
                > (Math.max(other.path().value(0), unit.path().lastValue()) + threshold) / 2
            && Trend.objection(other.path(), threshold).isEmpty());
  }

  /** Returns at most {@code most} devices, picked at even intervals. */
  public List<ObservedDevice> sample(int most) {
    int kept = Math.min(most, units.size());
    return IntStream.range(0, kept).mapToObj(i -> units.get(i * units.size() / kept)).toList();
  }
}
