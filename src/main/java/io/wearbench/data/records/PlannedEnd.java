package io.wearbench.data.records;

import org.jspecify.annotations.Nullable;

/** The age at which a device that has not failed leaves the test. Null means no limit. */
public record PlannedEnd(@Nullable Long cycles, @Nullable Double timeS) {
  public static final PlannedEnd NONE = new PlannedEnd(null, null);

  PlannedEnd plus(Age more) {
    return new PlannedEnd(
        cycles == null ? null : cycles + more.cycle(), timeS == null ? null : timeS + more.timeS());
  }
}
