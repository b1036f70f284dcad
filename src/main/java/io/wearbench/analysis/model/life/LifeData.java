package io.wearbench.analysis.model.life;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Lives, each with its covariates, and the design that relates them.
 *
 * @param offsets for each life, the part of its location that is known in advance; or empty
 */
public record LifeData(
    List<Life> lives, List<double[]> covariateRows, Design design, List<Double> offsets) {
  public LifeData(List<Life> lives, List<double[]> covariateRows, Design design) {
    this(lives, covariateRows, design, List.of());
  }

  public static LifeData of(List<Life> lives) {
    return new LifeData(lives, Collections.nCopies(lives.size(), new double[0]), Design.SINGLE);
  }

  public static LifeData ofGroups(List<List<Life>> groups) {
    List<Life> lives = new ArrayList<>();
    List<double[]> covariateRows = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      lives.addAll(groups.get(i));
      covariateRows.addAll(Collections.nCopies(groups.get(i).size(), new double[] {i}));
    }
    return new LifeData(lives, covariateRows, new Design.Groups(groups.size()));
  }

  /** The time by which a device is first known to have failed. */
  double firstFailure() {
    return lives.stream().mapToDouble(Life::upper).min().orElseThrow();
  }

  double offset(int index) {
    return offsets.isEmpty() ? 0 : offsets.get(index);
  }
}
