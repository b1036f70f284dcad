package io.wearbench.analysis.model;

import java.util.List;
import java.util.Set;

/**
 * What a run knows about its paths and conditions, and a table does not.
 *
 * @param isRun whether the paths are from runs, which scale each path to 0 for a new device
 * @param drifting the criteria whose indicators follow a power of time, and have no knee
 * @param settings the conditions in which two devices must agree, to count as tested alike
 * @param candidates terms that are used only if the history shows that life depends on them
 */
public record Background(
    boolean isRun, Set<String> drifting, Set<String> settings, List<StressTerm> candidates) {
  public static final Background NONE = new Background(false, Set.of(), Set.of(), List.of());
}
