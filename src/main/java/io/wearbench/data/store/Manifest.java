package io.wearbench.data.store;

import org.jspecify.annotations.Nullable;

/**
 * The file {@code run.json}: what must be known before anything else in a run's folder is opened.
 *
 * @param speed of a virtual clock, or null for as fast as possible
 */
public record Manifest(
    int format, boolean simulated, boolean virtualClock, long seed, @Nullable Double speed) {
  /** The version of the folder's layout and of everything in it. */
  public static final int FORMAT = 1;
}
