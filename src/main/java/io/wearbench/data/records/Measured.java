package io.wearbench.data.records;

import org.jspecify.annotations.Nullable;

/**
 * One of a program's signals on one device.
 *
 * @param value null if the reading failed
 * @param doubted whether it was taken during a fault in the rig, and so counts for no criterion
 */
public record Measured(
    long epochMs,
    String device,
    long cycle,
    double stressTimeS,
    String signal,
    @Nullable Double value,
    String unit,
    boolean doubted)
    implements Entry {}
