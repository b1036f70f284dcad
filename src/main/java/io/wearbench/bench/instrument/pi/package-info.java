/** A Raspberry Pi's pins, and the chips on its buses. */
package io.wearbench.bench.instrument.pi;
