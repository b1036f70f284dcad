package io.wearbench.data.records;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One device's parameters, measured at rest. The cycle and the stress time are the device's own.
 *
 * @param values the readings that succeeded; {@code note} says why the others failed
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
  /** Who took the read-out, and why. */
  public enum Source {
    /** The bench took it, as the campaign plans. */
    PLANNED,
    /** A person typed it in. */
    MANUAL,
    /** The bench took it, because a gate began to leak under stress. */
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
