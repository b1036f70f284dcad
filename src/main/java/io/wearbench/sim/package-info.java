/** The simulated bench. The controller reaches it through links. It reads no driver file. */
package io.wearbench.sim;
