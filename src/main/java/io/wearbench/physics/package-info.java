/**
 * Sensor conversions, junction temperature, thermal networks and V_th. Pure: no I/O, clock or
 * hardware.
 */
package io.wearbench.physics;
