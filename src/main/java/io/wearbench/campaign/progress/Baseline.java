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
  /** The signals that wear raises. A restart may raise them too. */
  private static final List<Signal> WEAR_SIGNALS =
      List.of(Signal.V_ON, Signal.R_DS_ON, Signal.RTH, Signal.DELTA_TJ, Signal.TJ_MAX);

  private final Map<Signal, Double> values = new EnumMap<>(Signal.class);
  private final Map<String, Double> named = new HashMap<>();
  private final List<Sample> runIn = new ArrayList<>();

  /** The readings just before a change of settings, until the run-in after it is over. */
  private Map<Signal, Double> beforeChange = new EnumMap<>(Signal.class);

  private long runInAfterCycle;
  private boolean fixed;

  /** Whether the run-in is over, so that the per-cycle signals have their baseline. */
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

  /** Takes the first reading of a read-out or program as the baseline. True if it was first. */
  boolean offer(Metric metric, double value) {
    return (metric instanceof Signal signal
            ? values.putIfAbsent(signal, value)
            : named.putIfAbsent(metric.key(), value))
        == null;
  }

  /** Adds an unmarked cycle. Returns true if that cycle ends the run-in. */
  boolean runIn(long cycle, Sample sample, Campaign.RunIn plan) {
    // R_th needs every other reading, so a sample that has R_th is complete.
    if (fixed || cycle <= runInAfterCycle + plan.skip() || sample.get(Signal.RTH).isEmpty()) {
      return false;
    }
    runIn.add(sample);
    if (runIn.size() < plan.average()) {
      return false;
    }
    trimmedMeans(runIn)
        .forEach(
            (signal, now) -> {
              Double before = WEAR_SIGNALS.contains(signal) ? beforeChange.get(signal) : null;
              values.put(signal, before == null ? now : adjustedBaseline(signal, before, now));
            });
    runIn.clear();
    beforeChange = Map.of();
    fixed = true;
    return true;
  }

  /** Begins a new run-in after a change of settings. The wear in {@code before} still counts. */
  void restartRunIn(long cycle, Map<Signal, Double> before) {
    beforeChange = fixed ? before : beforeChange;
    runInAfterCycle = cycle;
    runIn.clear();
    fixed = false;
  }

  /** Raises the baseline by the step across a restart, so that the step is not counted as wear. */
  void excludeStep(Map<Signal, Double> before, Map<Signal, Double> after) {
    for (Signal signal : WEAR_SIGNALS) {
      double was = before.getOrDefault(signal, Double.NaN);
      double now = after.getOrDefault(signal, Double.NaN);
      if (now > was) {
        values.put(signal, adjustedBaseline(signal, was, now));
      }
    }
  }

  void restore(Map<Signal, Double> recorded) {
    values.putAll(recorded);
  }

  /** Each signal's mean without its two extremes, so that one outlier cannot shift the limits. */
  static Map<Signal, Double> trimmedMeans(List<Sample> samples) {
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

  private double adjustedBaseline(Signal signal, double was, double now) {
    double baseline = values.getOrDefault(signal, was);
    return signal.dimension() == Dimension.TEMPERATURE
        ? baseline + now - was
        : baseline * now / was;
  }
}
