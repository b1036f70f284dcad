/** The run's state machine, and what all kinds of stress share. It does not use the database. */
package io.wearbench.campaign;
