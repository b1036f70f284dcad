/** The format of a journal, which is the append-only file that holds a run's records. */
package io.wearbench.data.journal;
