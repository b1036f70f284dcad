/** Keeps the data of a run's charts and reports in bounded memory, however long the run is. */
package io.wearbench.data.series;
