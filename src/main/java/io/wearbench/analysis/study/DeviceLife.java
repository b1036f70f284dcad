package io.wearbench.analysis.study;

import io.wearbench.analysis.model.life.Life;
import java.util.Map;
import java.util.Optional;

/**
 * A device's life, or that of several alike, with what it underwent.
 *
 * @param source the file or run, and with {@code line} where in it
 * @param group empty if there are none, as is {@code mechanism}
 */
public record DeviceLife(
    String source,
    int line,
    Life life,
    String group,
    String mechanism,
    Map<String, Double> stress) {
  /** Whether it is known to have failed, and how. */
  public boolean hasMechanism() {
    return life.failed() && !mechanism.isEmpty() && !mechanism.equalsIgnoreCase("unknown");
  }

  /** As a survivor of everything else: it is known to have worked until its lower time. */
  public Optional<DeviceLife> asFailureOnlyBy(String wanted) {
    if (!life.failed() || mechanism.equalsIgnoreCase(wanted)) {
      return Optional.of(this);
    }
    return life.lower() == 0
        ? Optional.empty()
        : Optional.of(
            new DeviceLife(
                source,
                line,
                new Life(life.lower(), Double.POSITIVE_INFINITY, life.count()),
                group,
                "",
                stress));
  }
}
