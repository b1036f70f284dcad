/** The sensing board, as firmware-protocol/README.md defines it. */
package io.wearbench.sim.instruments.board;
