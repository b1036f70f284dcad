/** Helps to set up a bench: finds instruments and checks a board. Nothing here heats a device. */
package io.wearbench.bench.probe;
