/** Simulated chillers and chambers. */
package io.wearbench.sim.instruments.thermal;
