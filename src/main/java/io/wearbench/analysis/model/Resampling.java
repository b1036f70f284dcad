package io.wearbench.analysis.model;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** Methods that draw a new set of particles of the same size, in proportion to their weights. */
public enum Resampling {
  /** Evenly spaced positions with one random offset. This method adds the least noise. */
  SYSTEMATIC,
  MULTINOMIAL;

  /** Returns the drawn indices in ascending order. The weights must add up to 1. */
  public int[] choose(double[] weights, UniformRandomProvider random) {
    int n = weights.length;
    double[] positions = new double[n];
    double offset = random.nextDouble();
    for (int i = 0; i < n; i++) {
      positions[i] = this == SYSTEMATIC ? (i + offset) / n : random.nextDouble();
    }
    if (this == MULTINOMIAL) {
      Arrays.sort(positions);
    }
    int last = n - 1;
    while (last > 0 && weights[last] == 0) {
      last--;
    }
    int[] chosen = new int[n];
    int index = 0;
    double cumulative = weights[0];
    for (int i = 0; i < n; i++) {
      while (cumulative <= positions[i] && index < last) {
        cumulative += weights[++index];
      }
      chosen[i] = index;
    }
    return chosen;
  }
}
