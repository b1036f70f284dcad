/**
 * The run's state machine, and what all kinds of stress share. It emits records, and knows no
 * database.
 */
package io.wearbench.campaign;
