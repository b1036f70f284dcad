package io.wearbench.analysis.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearbench.testing.SyntheticPaths;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PathBufferTest {
  /**
   * Means of points on a line lie on it, and the median of the last five is two readings behind.
   */
  @Property(seed = "1", tries = 50)
  void aLineStaysALineInBoundedMemory(@ForAll @IntRange(min = 1, max = 200_000) int size) {
    Series path = PathBuffer.condense(SyntheticPaths.of(size, t -> 3 * t));
    assertThat(path.size()).isBetween(Math.min(size, 128), 257);
    assertThat(path.lastTime()).isEqualTo(size);
    assertThat(path.lastValue()).isBetween(3.0 * (size - 2), 3.0 * size);
    IntStream.range(0, path.size() - 1)
        .forEach(i -> assertThat(path.value(i)).isCloseTo(3 * path.time(i), within(1e-6)));
  }

  @Test
  void theNoiseOfOneReadingIsFoundFromMeansToo() {
    Random random = new Random(1);
    Series readings =
        SyntheticPaths.of(50_000, t -> t / 1e4 + (t > 9000 ? 5 : 0) + 0.2 * random.nextGaussian());
    assertThat(readings.noise()).isCloseTo(0.2, withinPercentage(3));
    assertThat(PathBuffer.condense(readings).noise()).isCloseTo(0.2, withinPercentage(20));
  }

  @ParameterizedTest
  @EnumSource
  void resamplingFollowsTheWeights(Resampling resampling) {
    double[] weights = new double[10_000];
    weights[7] = 0.25;
    weights[9000] = 0.75;
    int[] chosen = resampling.choose(weights, Statistics.random(1));
    assertThat(chosen).containsOnly(7, 9000);
    assertThat((double) IntStream.of(chosen).filter(i -> i == 7).count())
        .isCloseTo(2500, within(resampling == Resampling.SYSTEMATIC ? 1.0 : 130));
  }
}
