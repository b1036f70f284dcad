package io.wearbench.campaign.progress;

import io.wearbench.campaign.settings.Stress;

/**
 * Gate stress that was running when it was last recorded.
 *
 * @param count the board's count at that time
 * @param stress the board's settings at that time, even if the campaign has been amended since
 */
public record StressInterval(long count, Stress stress) {}
