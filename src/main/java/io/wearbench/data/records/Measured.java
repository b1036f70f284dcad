package io.wearbench.data.records;

import org.jspecify.annotations.Nullable;

/**
 * One reading of a program's signal on one device.
 *
 * @param value null if the reading failed
 * @param doubted whether the rig had a fault at the time, so that stop criteria ignore the reading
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
