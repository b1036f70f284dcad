/** One small interface for each role. The campaign and the safety code use only these. */
package io.wearbench.bench.instrument;
