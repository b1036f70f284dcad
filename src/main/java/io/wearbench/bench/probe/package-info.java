/**
 * Helps to set a bench up: finding instruments, trying a rig, and checking a board. Nothing here
 * heats.
 */
package io.wearbench.bench.probe;
