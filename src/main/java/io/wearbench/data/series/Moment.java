package io.wearbench.data.series;

import io.wearbench.data.journal.Position;

/** A point in one device's life. {@code frame} is where the journal's frame for it begins. */
public record Moment(long cycle, double stressTimeS, long epochMs, Position frame) {}
