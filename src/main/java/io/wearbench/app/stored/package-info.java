/** The files that a run goes by, and runs that are over. */
package io.wearbench.app.stored;
