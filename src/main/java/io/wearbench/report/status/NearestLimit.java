package io.wearbench.report.status;

import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The stop limit that a device has come closest to.
 *
 * @param share the way from the baseline to the limit that the last reading has covered: 0 at the
 *     baseline and 1 at the limit. It is negative if the reading has moved away from the limit.
 */
public record NearestLimit(Signal signal, double share) {
  /** Empty until a signal with a stop limit has a baseline and a reading. */
  public static Optional<NearestLimit> of(RunSummary.Device device) {
    BaselineFixed baseline = device.baseline();
    if (baseline == null) {
      return Optional.empty();
    }
    List<NearestLimit> all = new ArrayList<>();
    for (Signal signal : Signal.INDICATORS) {
      Double start = baseline.values().get(signal);
      Double limit = baseline.limits().get(signal);
      Double reading = DeviceTable.latestValue(device, signal);
      if (start != null && limit != null && reading != null && !start.equals(limit)) {
        all.add(new NearestLimit(signal, (reading - start) / (limit - start)));
      }
    }
    return all.stream().max(Comparator.comparingDouble(NearestLimit::share));
  }

  /** Rounds down, so that 100 % means that the limit is reached. A negative share is no wear. */
  String percent() {
    return (long) Math.max(0, 100 * share) + " %";
  }

  /** Returns a text such as "34 % (V_on)". A device without wear is near to no limit. */
  public String describe() {
    return percent() + (share < 0.01 ? "" : " (" + signal.label() + ")");
  }
}
