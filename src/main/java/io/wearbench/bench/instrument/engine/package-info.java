/** The engine that runs driver files, and the roles that are built on it. */
package io.wearbench.bench.instrument.engine;
