package io.wearbench.data.records;

/** Gives a device its labels. After an amendment, a later entry replaces an earlier one. */
public record DeviceLabelled(long epochMs, String device, DeviceLabels labels) implements Entry {}
