package io.wearbench.data.records;

/**
 * The search for a group's swing has ended, and its load current stays at this value.
 *
 * @param swingK the mean swing of the string at that current
 * @param shortfall why that is not the wanted swing, or empty if it is
 */
public record CurrentFixed(
    long epochMs, String group, double currentA, double swingK, String shortfall)
    implements Entry {}
