/** A run's tables: their columns, their copy in H2, and their rows for export and for SQL. */
package io.wearbench.data.database;
