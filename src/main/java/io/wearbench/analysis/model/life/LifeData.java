package io.wearbench.analysis.model.life;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Lives, each with its covariates, and the design that relates them. */
public record LifeData(List<Life> lives, List<double[]> places, Design design) {
  public static LifeData of(List<Life> lives) {
    return new LifeData(lives, Collections.nCopies(lives.size(), new double[0]), Design.SINGLE);
  }

  public static LifeData ofGroups(List<List<Life>> groups) {
    return new LifeData(
        groups.stream().flatMap(List::stream).toList(),
        IntStream.range(0, groups.size())
            .boxed()
            .flatMap(i -> Collections.nCopies(groups.get(i).size(), new double[] {i}).stream())
            .toList(),
        new Design.Groups(groups.size()));
  }

  /** The time by which a device is first known to have failed. */
  double firstFailure() {
    return lives.stream().mapToDouble(Life::upper).min().orElseThrow();
  }
}
