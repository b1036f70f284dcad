/** A run's folder: the journals with its records, and the H2 database that is built from them. */
package io.wearbench.data.store;
