package io.wearbench.data.records;

import java.util.SortedMap;

/**
 * A device's stress begins. Its own age is its group's, less what the group had done by then.
 *
 * @param factors the conditions that it runs under, by names that end in their unit
 */
public record DeviceJoined(
    long epochMs,
    String device,
    String group,
    int position,
    long afterCycle,
    double afterS,
    SortedMap<String, Double> factors)
    implements Entry {}
