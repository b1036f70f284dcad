/** What is measured on devices at rest, between stretches of stress. */
package io.wearbench.campaign.readout;
