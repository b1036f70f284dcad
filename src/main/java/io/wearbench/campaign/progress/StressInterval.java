package io.wearbench.campaign.progress;

import io.wearbench.campaign.settings.Stress;

/**
 * Gate stress that was going on when it was last recorded.
 *
 * @param count the board's count at that time
 * @param stress what the board was set to, whatever has been amended since
 */
public record StressInterval(long count, Stress stress) {}
