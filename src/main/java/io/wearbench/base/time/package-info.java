/** The injected clock: real, or virtual for a simulation. */
package io.wearbench.base.time;
