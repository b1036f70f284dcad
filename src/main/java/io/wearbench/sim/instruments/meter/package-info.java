/** Simulated multimeters and scanners. */
package io.wearbench.sim.instruments.meter;
