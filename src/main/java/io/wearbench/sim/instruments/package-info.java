/** Simulated instruments. Each follows its maker's manual, and not our driver. */
package io.wearbench.sim.instruments;
