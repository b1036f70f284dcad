/** What a run records, where it is stored, and how tables are read and written. */
package io.wearbench.data;
