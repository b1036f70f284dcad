package io.wearbench.data.records;

import org.jspecify.annotations.Nullable;

/**
 * The age of a group whose stress stores no samples of cycles. Both counts are totals so far.
 *
 * @param cycle the number of switchings, or of passes through the program
 * @param boardCount the board's own count at this time, or null if the board is not stressing
 */
public record StressLogged(
    long epochMs,
    String group,
    long cycle,
    double stressTimeS,
    @Nullable Long boardCount,
    @Nullable Double referenceC)
    implements Entry {}
