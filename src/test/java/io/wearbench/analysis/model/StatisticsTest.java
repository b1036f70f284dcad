package io.wearbench.analysis.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  /** Whole weights make the sums exact, so that a fraction on an edge is tested too. */
  @Test
  void aQuantileIsTheSmallestValueWithItsFractionOfTheWeight() {
    Random random = new Random(1);
    double[] fractions = {0.5, 0, 0.025, 1, 0.25};
    for (int size = 1; size < 60; size++) {
      double[] values = random.ints(size, 0, 20).asDoubleStream().toArray();
      double[] weights = random.ints(size, 0, 4).asDoubleStream().toArray();
      double[] sorted = DoubleStream.of(values).sorted().toArray();
      double[] found = Statistics.quantiles(values, weights, fractions);
      for (int k = 0; k < fractions.length; k++) {
        double wanted = fractions[k] * DoubleStream.of(weights).sum();
        assertThat(
                DoubleStream.of(sorted).filter(x -> weightUpTo(values, weights, x) >= wanted).min())
            .hasValue(found[k]);
      }
    }
  }

  @Test
  void anUnknownValueCountsAsTheLargest() {
    double[] values = {Double.NaN, 2, Double.POSITIVE_INFINITY, 1};
    assertThat(Statistics.unweightedQuantiles(values, 0.5, 0.75, 1))
        .containsExactly(2, Double.POSITIVE_INFINITY, Double.NaN);
  }

  /** The width of an unbounded interval is infinite, and the scores take a median of widths. */
  @Test
  void aMedianNextToAnInfiniteValueIsFinite() {
    assertThat(Statistics.median(new double[] {2, Double.POSITIVE_INFINITY, 1})).isEqualTo(2);
  }

  private static double weightUpTo(double[] values, double[] weights, double limit) {
    return IntStream.range(0, values.length)
        .filter(i -> values[i] <= limit)
        .mapToDouble(i -> weights[i])
        .sum();
  }
}
