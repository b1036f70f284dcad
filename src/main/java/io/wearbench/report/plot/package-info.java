/** Draws charts as SVG or PNG, without a display. The package knows nothing about the data. */
package io.wearbench.report.plot;
