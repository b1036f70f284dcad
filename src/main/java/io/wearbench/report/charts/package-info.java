/** The charts of forecasts and of studies. */
package io.wearbench.report.charts;
