/** A run of any length in bounded memory, for charts and reports. */
package io.wearbench.data.series;
