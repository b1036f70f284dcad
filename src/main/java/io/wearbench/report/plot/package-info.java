/** Draws charts as SVG or PNG, with no display. It knows nothing of what they show. */
package io.wearbench.report.plot;
