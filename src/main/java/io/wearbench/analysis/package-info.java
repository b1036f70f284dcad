/** Models of wear, live forecasts, and studies of finished tests. */
package io.wearbench.analysis;
