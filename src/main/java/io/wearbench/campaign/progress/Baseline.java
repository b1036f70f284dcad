package io.wearbench.campaign.progress;

import io.wearbench.base.input.Dimension;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values that one device's relative limits refer to. */
final class Baseline {
  /** What wear raises, and so may a restart. */
  private static final List<Signal> WEAR =
      List.of(Signal.V_ON, Signal.R_DS_ON, Signal.RTH, Signal.DELTA_TJ, Signal.TJ_MAX);

  private final Map<Signal, Double> values = new EnumMap<>(Signal.class);
  private final Map<String, Double> named = new HashMap<>();
  private final List<Sample> runIn = new ArrayList<>();

  /** The readings just before a change of settings, until the run-in after it is over. */
  private Map<Signal, Double> beforeChange = new EnumMap<>(Signal.class);

  private long runInAfterCycle;
  private boolean fixed;

  /** Whether the signals of a cycle have theirs. */
  boolean isFixed() {
    return fixed;
  }

  Map<Signal, Double> values() {
    return new EnumMap<>(values);
  }

  @Nullable Double of(Metric metric) {
    if (metric instanceof Signal signal) {
      return fixed || Signal.PARAMETERS.contains(signal) ? values.get(signal) : null;
    }
    return named.get(metric.key());
  }

  /** A read-out's or a program's first reading is its baseline. True if this was the first. */
  boolean offer(Metric metric, double value) {
    return (metric instanceof Signal signal
            ? values.putIfAbsent(signal, value)
            : named.putIfAbsent(metric.key(), value))
        == null;
  }

  /** Takes an unmarked cycle. True if it ends the run-in. */
  boolean runIn(long cycle, Sample sample, Campaign.RunIn plan) {
    // R_th needs every other reading, so a sample that has it is whole.
    if (fixed || cycle <= runInAfterCycle + plan.skip() || sample.get(Signal.RTH).isEmpty()) {
      return false;
    }
    runIn.add(sample);
    if (runIn.size() < plan.average()) {
      return false;
    }
    typical(runIn)
        .forEach(
            (signal, now) ->
                values.put(
                    signal,
                    WEAR.contains(signal) && beforeChange.containsKey(signal)
                        ? carried(signal, beforeChange.get(signal), now)
                        : now));
    runIn.clear();
    beforeChange = Map.of();
    fixed = true;
    return true;
  }

  /**
   * The settings have changed. After a new run-in, the wear that {@code before} shows still counts.
   */
  void restartRunIn(long cycle, Map<Signal, Double> before) {
    beforeChange = fixed ? before : beforeChange;
    runInAfterCycle = cycle;
    runIn.clear();
    fixed = false;
  }

  /** Takes out of the wear what rose across a restart. */
  void credit(Map<Signal, Double> before, Map<Signal, Double> after) {
    for (Signal signal : WEAR) {
      double was = before.getOrDefault(signal, Double.NaN);
      double now = after.getOrDefault(signal, Double.NaN);
      if (now > was) {
        values.put(signal, carried(signal, was, now));
      }
    }
  }

  void restore(Map<Signal, Double> recorded) {
    values.putAll(recorded);
  }

  /**
   * Each signal's mean. Without the highest and the lowest, one wild reading cannot shift every
   * limit.
   */
  static Map<Signal, Double> typical(List<Sample> samples) {
    Map<Signal, Double> means = new EnumMap<>(Signal.class);
    for (Signal signal : Signal.PER_CYCLE) {
      double[] sorted =
          samples.stream()
              .flatMapToDouble(sample -> sample.get(signal).stream())
              .sorted()
              .toArray();
      int trim = sorted.length >= 3 ? 1 : 0;
      Arrays.stream(sorted, trim, sorted.length - trim)
          .average()
          .ifPresent(mean -> means.put(signal, mean));
    }
    return means;
  }

  private double carried(Signal signal, double was, double now) {
    double baseline = values.getOrDefault(signal, was);
    return signal.dimension() == Dimension.TEMPERATURE
        ? baseline + now - was
        : baseline * now / was;
  }
}
