/** What the models of wear and of life share. Pure: no I/O, clock or hardware. */
package io.wearbench.analysis.model;
