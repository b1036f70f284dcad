/** Limits, interlocks, watchdogs and the safe state. docs/safety.md has the reaction times. */
package io.wearbench.bench.safety;
