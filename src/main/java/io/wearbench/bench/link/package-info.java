/** Bytes to and from one instrument: serial, TCP or in memory. */
package io.wearbench.bench.link;
