/**
 * Tells people who are away what has happened, by mail and webhook. Nothing on the bench waits for
 * it.
 */
package io.wearbench.app.alert;
