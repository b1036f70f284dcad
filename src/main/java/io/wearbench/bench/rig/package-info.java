/** Reads a rig file, which says what is wired to what. */
package io.wearbench.bench.rig;
