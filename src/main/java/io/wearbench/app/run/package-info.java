/** Starts and resumes a run, and keeps its controller going until it ends. */
package io.wearbench.app.run;
