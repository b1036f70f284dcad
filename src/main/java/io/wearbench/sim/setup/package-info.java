/** Builds the simulated bench that a campaign and its rig describe. */
package io.wearbench.sim.setup;
