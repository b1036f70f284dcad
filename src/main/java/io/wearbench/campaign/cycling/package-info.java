/** Power cycling, timed by the board or by the host, with fixed or regulated settings. */
package io.wearbench.campaign.cycling;
