/** Describes a campaign in words before it runs. */
package io.wearbench.campaign.plan;
