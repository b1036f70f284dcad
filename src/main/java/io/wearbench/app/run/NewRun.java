package io.wearbench.app.run;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files and options with which a new run starts.
 *
 * @param rig replaces the rig that the campaign names
 * @param folder null for a new folder under {@code runs/}
 * @param simulation null for a run on real links and in real time
 */
public record NewRun(
    Path campaign,
    @Nullable Path rig,
    @Nullable Path folder,
    long seed,
    @Nullable Simulated simulation) {
  /**
   * A simulation in this process, on the virtual clock.
   *
   * @param speed a multiple of real time, or null for as fast as possible
   * @param replay a table of measured paths for the devices to follow
   * @param truth the file in which the simulator logs what physically happens
   */
  public record Simulated(
      @Nullable Double speed, @Nullable Path replay, List<String> faults, @Nullable Path truth) {}
}
