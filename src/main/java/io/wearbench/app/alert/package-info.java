/** Sends alerts about a run by mail and webhook. Nothing on the bench waits for an alert. */
package io.wearbench.app.alert;
