/** Simulated heating supplies. */
package io.wearbench.sim.instruments.supply;
