/** Starts or resumes a run, and controls it until it ends. */
package io.wearbench.app.run;
