/** The one engine that runs driver files, and the roles built on it. */
package io.wearbench.bench.instrument.engine;
