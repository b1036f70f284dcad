package io.wearbench.data.records;

import java.util.Map;

/**
 * The end of a device's run-in.
 *
 * @param limits the stop limits that follow from these values
 */
public record BaselineFixed(
    long epochMs, String device, long cycle, Map<Signal, Double> values, Map<Signal, Double> limits)
    implements Entry {}
