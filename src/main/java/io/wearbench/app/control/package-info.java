/** Requests to a run. They reach a running controller as files in a private folder. */
package io.wearbench.app.control;
