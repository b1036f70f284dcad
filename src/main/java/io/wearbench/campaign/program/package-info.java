/** Custom profiles: a list of steps over the rig's roles, with signals that the campaign names. */
package io.wearbench.campaign.program;
