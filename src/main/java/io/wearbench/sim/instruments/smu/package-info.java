/** Simulated source-measure units and curve tracers. */
package io.wearbench.sim.instruments.smu;
