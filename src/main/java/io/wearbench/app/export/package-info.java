/** Writes the tables of a run to files, and answers SQL queries on them. */
package io.wearbench.app.export;
