/** Measures the devices at rest, between periods of stress. */
package io.wearbench.campaign.readout;
