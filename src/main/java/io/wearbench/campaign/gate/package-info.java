/** Gate stress: a static bias or switching, with no load current. */
package io.wearbench.campaign.gate;
