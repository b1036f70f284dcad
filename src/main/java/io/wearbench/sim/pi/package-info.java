/** A simulated Raspberry Pi: its pins, and its chips register by register. */
package io.wearbench.sim.pi;
