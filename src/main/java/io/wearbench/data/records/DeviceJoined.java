package io.wearbench.data.records;

import java.util.SortedMap;

/**
 * A device's stress begins. The device's age is its group's age minus the group's age at this time.
 *
 * @param factors the device's test conditions, by names that end in their unit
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
