/** The simulator's own SCPI parser, which shares no code with the driver engine. */
package io.wearbench.sim.scpi;
