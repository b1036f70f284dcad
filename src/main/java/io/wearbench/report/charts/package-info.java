/** The charts of forecasts and of life studies. */
package io.wearbench.report.charts;
