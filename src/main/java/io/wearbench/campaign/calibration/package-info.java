/** Measures the diodes of a campaign against temperature, for the calibrate command. */
package io.wearbench.campaign.calibration;
