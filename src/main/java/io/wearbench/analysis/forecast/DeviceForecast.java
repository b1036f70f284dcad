package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.Forecast;
import java.util.OptionalDouble;

/**
 * A device's remaining life, counted from {@code time}.
 *
 * @param age the same moment as {@code time}, in the unit of the life
 * @param readingTime the time of the last reading that was used; empty if there is none
 */
public record DeviceForecast(
    String device, double time, double age, OptionalDouble readingTime, Forecast forecast) {}
