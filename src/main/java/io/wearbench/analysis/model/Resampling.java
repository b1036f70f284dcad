package io.wearbench.analysis.model;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** Ways to draw as many particles as there are, each by its weight. */
public enum Resampling {
  /** One random number places a comb, which adds the least noise. */
  SYSTEMATIC,
  MULTINOMIAL;

  /** The indices that are drawn, in ascending order. The weights add up to 1. */
  public int[] choose(double[] weights, UniformRandomProvider random) {
    int n = weights.length;
    double[] marks = new double[n];
    double offset = random.nextDouble();
    for (int i = 0; i < n; i++) {
      marks[i] = this == SYSTEMATIC ? (i + offset) / n : random.nextDouble();
    }
    if (this == MULTINOMIAL) {
      Arrays.sort(marks);
    }
    int last = n - 1;
    while (last > 0 && weights[last] == 0) {
      last--;
    }
    int[] chosen = new int[n];
    int index = 0;
    double reached = weights[0];
    for (int i = 0; i < n; i++) {
      while (reached <= marks[i] && index < last) {
        reached += weights[++index];
      }
      chosen[i] = index;
    }
    return chosen;
  }
}
