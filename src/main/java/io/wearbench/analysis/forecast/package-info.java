/** Feeds recorded readings to a model in their order, so that a model never sees the future. */
package io.wearbench.analysis.forecast;
