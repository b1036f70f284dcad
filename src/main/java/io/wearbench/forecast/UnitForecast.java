package io.wearbench.forecast;

import io.wearbench.model.Forecast;
import java.util.OptionalDouble;

/**
 * A unit's remaining life, counted from {@code time}.
 *
 * @param readingTime that of the last reading which it rests on; empty if there is none
 */
public record UnitForecast(
    String unit, double time, OptionalDouble readingTime, Forecast forecast) {}
