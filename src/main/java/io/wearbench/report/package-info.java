/** The HTML report of a run. */
package io.wearbench.report;
