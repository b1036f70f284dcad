/** Reads a campaign file into checked records. */
package io.wearbench.campaign.settings;
