package io.wearbench.bench.instrument;

import java.util.Set;

/**
 * The Pi's outputs and inputs. The methods of {@link Output} act on the load switch. A method does
 * nothing if the rig has no pin for it.
 */
public interface Gpio extends Output {
  /** Sends one pulse to the timer that holds the load switch closed. */
  void feedHeartbeat();

  void setFan(boolean on);

  /** Closes the relays of these positions and opens the others. No current may be flowing. */
  void bypass(Set<Integer> positions);

  /** Sets every output low. */
  void release();

  /** Whether the contact on an input is open, or its wire broken. */
  boolean isOpen(int gpio);
}
