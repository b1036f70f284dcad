/** Small role interfaces: what the campaign and the safety code know of instruments. */
package io.wearbench.bench.instrument;
