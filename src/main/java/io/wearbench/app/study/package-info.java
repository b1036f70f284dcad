/** Answers the questions of the analysis commands, for a table or for stored runs. */
package io.wearbench.app.study;
