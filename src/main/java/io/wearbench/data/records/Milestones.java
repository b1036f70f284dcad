package io.wearbench.data.records;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The ages and ends of a device that a verdict depends on.
 *
 * @param approach the age at which its stress first reached the wanted level
 * @param trippedAt the age at which it last tripped the bench, or null
 * @param lastRead its age at the last valid read-out of each parameter under test
 * @param readBefore its age at the valid read-out before that
 * @param firstEnd how it left the test, before any later ruling
 */
public record Milestones(
    Age approach,
    @Nullable Age trippedAt,
    Map<Signal, Age> lastRead,
    Map<Signal, Age> readBefore,
    @Nullable DeviceEnded firstEnd) {}
