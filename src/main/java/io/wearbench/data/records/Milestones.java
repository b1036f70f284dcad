package io.wearbench.data.records;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The ages and ends of a device that a verdict depends on.
 *
 * @param approach the age at which its stress first reached the wanted level
 * @param trippedAt the age at which it last tripped the bench, or null
 * @param restarted whether its stress has started again since that trip
 * @param readWhenNew the parameters that have a valid read-out from before its stress
 * @param lastRead its age at the last valid read-out of each parameter under test
 * @param readBefore its age at the valid read-out before that
 * @param firstEnd how it left the test, before any later ruling
 */
public record Milestones(
    Age approach,
    @Nullable Age trippedAt,
    boolean restarted,
    Set<Signal> readWhenNew,
    Map<Signal, Age> lastRead,
    Map<Signal, Age> readBefore,
    @Nullable DeviceEnded firstEnd) {}
