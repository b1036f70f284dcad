/** Feeds recorded readings to a model. It sees entries in their order, so never a later reading. */
package io.wearbench.analysis.forecast;
