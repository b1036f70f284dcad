package io.wearbench.campaign.settings;

import java.util.List;

/**
 * How hot a group's stress makes a new device.
 *
 * @param lines the prediction and its assumptions, as {@code check} prints them
 */
public record PredictedHeating(double junctionMaxC, List<String> lines) {}
