/** A run's report, as one HTML file. */
package io.wearbench.document;
