package io.wearbench.sim.world;

import java.util.Map;

/** Told what physically happens. The controller never sees this. */
public interface Truth {
  Truth IGNORED = (epochMs, event, details) -> {};

  void event(long epochMs, String event, Map<String, Object> details);

  /** The state of the string, at least four times a second while current flows. */
  default void heating(
      long epochMs, double currentA, double hottestC, double highestV, double plateC) {}

  /** {@code lastWords} tells of what is still under way when nobody listens any more. */
  default void beforeClosing(Runnable lastWords) {}
}
