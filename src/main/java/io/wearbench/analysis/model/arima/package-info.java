/** ARIMA models by exact likelihood, in the sign convention of R's {@code arima}. */
package io.wearbench.analysis.model.arima;
