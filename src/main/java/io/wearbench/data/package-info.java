/**
 * What a run records, where it is stored, and how tables are read and written. {@link RunHistory}
 * checks a run's journals against its database before the run continues.
 */
package io.wearbench.data;
