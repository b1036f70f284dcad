/** The state of a run at one moment, for a terminal, the dashboard and the alerts. */
package io.wearbench.report.status;
