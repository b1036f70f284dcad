package io.wearbench.sim.world;

import java.util.Map;

/** Receives what physically happens in the simulation. The controller never sees these events. */
public interface TruthListener {
  TruthListener IGNORED = (epochMs, event, details) -> {};

  void event(long epochMs, String event, Map<String, Object> details);

  /** Receives the state of the string at least four times per second while current flows. */
  default void heating(
      long epochMs, double currentA, double hottestC, double highestV, double plateC) {}

  /** Registers an action that reports unfinished events before this listener closes. */
  default void beforeClosing(Runnable action) {}
}
