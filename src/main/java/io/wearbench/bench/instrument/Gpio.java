package io.wearbench.bench.instrument;

import java.util.Set;

/**
 * The Pi's own outputs and inputs. As an {@link Output} it is the load switch. One that the rig
 * lacks does nothing.
 */
public interface Gpio extends Output {
  /** One pulse to the timer that holds the load switch closed. */
  void beat();

  void setFan(boolean on);

  /** Closes the relays of these positions, and opens the others. Only while no current flows. */
  void bypass(Set<Integer> positions);

  /** Sets every output low. */
  void release();

  /** Whether the contact on an input is open, or its wire broken. */
  boolean isOpen(int gpio);
}
