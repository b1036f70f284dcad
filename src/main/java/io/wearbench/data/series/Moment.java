package io.wearbench.data.series;

import io.wearbench.data.store.Position;

/**
 * A point in one device's life.
 *
 * @param frame just before the journal's frame that holds it
 */
public record Moment(long cycle, double stressTimeS, long epochMs, Position frame) {}
