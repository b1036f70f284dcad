/** Selects rows of tables, and writes them in the export formats. */
package io.wearbench.data.export;
