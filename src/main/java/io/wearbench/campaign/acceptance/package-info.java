/** Holds what was measured against the life that a campaign must demonstrate. */
package io.wearbench.campaign.acceptance;
