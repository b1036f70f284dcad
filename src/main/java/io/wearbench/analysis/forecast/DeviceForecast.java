package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.Forecast;
import java.util.OptionalDouble;

/**
 * A unit's remaining life, counted from {@code time}.
 *
 * @param age the same moment, in the unit of the life
 * @param readingTime that of the last reading which it rests on; empty if there is none
 */
public record DeviceForecast(
    String unit, double time, double age, OptionalDouble readingTime, Forecast forecast) {}
