package io.wearbench.data.series;

/** One reading as it was recorded. NaN is a reading that failed. */
public record Point(Moment at, double value) {}
