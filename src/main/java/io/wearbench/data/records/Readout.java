package io.wearbench.data.records;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One device's parameters, taken at rest.
 *
 * @param cycle the device's own, as is {@code stressTimeS}
 * @param values without the readings that failed; {@code note} says why they did
 */
public record Readout(
    long epochMs,
    String device,
    long cycle,
    double stressTimeS,
    Source source,
    Map<Signal, Double> values,
    String note)
    implements Entry {
  /** Who took it, and why. */
  public enum Source {
    /** By the bench, as the campaign plans. */
    PLANNED,
    /** Typed in by a person. */
    MANUAL,
    /** By the bench, because a gate began to leak under stress. */
    ALARM
  }

  public Readout {
    if (!Signal.PER_READOUT.containsAll(values.keySet())) {
      throw new IllegalArgumentException(
          "not all of " + values.keySet() + " are declared as stored in read-outs");
    }
    values = Collections.unmodifiableMap(new TreeMap<>(values));
  }

  public @Nullable Double get(Signal signal) {
    return values.get(signal);
  }
}
