/** Types that the models of wear and of life share. They use no I/O, clock or hardware. */
package io.wearbench.analysis.model;
