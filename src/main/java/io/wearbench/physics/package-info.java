/** Sensor conversions, junction temperature, thermal networks and V_th, with no I/O or clock. */
package io.wearbench.physics;
