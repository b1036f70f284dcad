/** Reads users' tables from text files, workbooks and instruments' files. */
package io.wearbench.data.tables;
