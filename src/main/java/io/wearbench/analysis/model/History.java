package io.wearbench.analysis.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The data that a model may learn from.
 *
 * @param devices may include an earlier state of the device that is forecast, under the same name
 * @param threshold the level at which a device has worn out
 */
public record History(
    List<ObservedDevice> devices,
    double threshold,
    List<StressTerm> stresses,
    Background background) {
  /** Creates the history of a table. */
  public History(List<ObservedDevice> devices, double threshold, List<StressTerm> stresses) {
    this(devices, threshold, stresses, Background.NONE);
  }

  public History with(List<ObservedDevice> others) {
    return new History(others, threshold, stresses, background);
  }

  /** Returns the devices that have this indicator, each with no other indicator. */
  History only(String criterion) {
    return with(
        devices.stream()
            .filter(device -> device.paths().containsKey(criterion))
            .map(device -> device.only(criterion))
            .toList());
  }

  /** Whether the other device has failed, or is much closer to the threshold than this one. */
  public boolean isFurtherWorn(ObservedDevice other, ObservedDevice device) {
    return other.hasFailed()
        || (!other.name().equals(device.name())
            && other.path().lastValue()
                > (Math.max(other.path().value(0), device.path().lastValue()) + threshold) / 2
            && Trend.fallbackForecast(other.path(), threshold).isEmpty());
  }

  /** Returns at most {@code maxCount} devices, picked at even intervals. */
  public List<ObservedDevice> sample(int maxCount) {
    int kept = Math.min(maxCount, devices.size());
    return IntStream.range(0, kept).mapToObj(i -> devices.get(i * devices.size() / kept)).toList();
  }
}
