/** A run's folder: the journal, which is the record, and H2, which is built from it. */
package io.wearbench.data.store;
