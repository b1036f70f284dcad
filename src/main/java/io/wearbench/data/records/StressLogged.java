package io.wearbench.data.records;

import org.jspecify.annotations.Nullable;

/**
 * How far a group has got under gate stress or a program.
 *
 * @param cycle switchings, or passes through the program
 * @param boardCount while the board is stressing, its count as this was written; else null
 */
public record StressLogged(
    long epochMs,
    String group,
    long cycle,
    double stressTimeS,
    @Nullable Long boardCount,
    @Nullable Double referenceC)
    implements Entry {}
