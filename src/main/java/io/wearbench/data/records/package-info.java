/** What a run records. These types are the journal's content, so their names are a file format. */
package io.wearbench.data.records;
