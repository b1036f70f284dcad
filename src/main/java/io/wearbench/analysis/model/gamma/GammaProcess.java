package io.wearbench.analysis.model.gamma;

import io.wearbench.analysis.model.Statistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * A wear process with gamma increments, whose shape is given by {@code law}. The rate varies
 * between devices by a gamma distribution with shape κ and rate λ. Readings add normal noise.
 */
public record GammaProcess(
    TimeLaw law, double a, double b, double kappa, double lambda, double noiseVariance) {
  /** A device that has worn by {@code wear} since {@code origin}, and is seen at {@code now}. */
  public record State(double origin, double now, double wear) {}

  double gain(double from, double to) {
    return law.gain(a, b, from, to);
  }

  /** The chance that the wear is still below {@code level} at {@code time}. */
  public double probabilityBelow(State state, double level, double time) {
    double gain = gain(state.now, time);
    if (level <= state.wear || !(gain < 1e15)) {
      return 0;
    }
    return gain <= 0
        ? 1
        : RegularizedBeta.value(
            (level - state.wear) / (level + lambda), gain, gain(state.origin, state.now) + kappa);
  }

  /** The mean probability over equally likely states. */
  public double probabilityBelow(List<State> states, double level, double time) {
    return states.stream()
        .mapToDouble(state -> probabilityBelow(state, level, time))
        .average()
        .orElseThrow();
  }

  /**
   * A quantile of the remaining life, or of the whole life for a state of zeros. {@code scale} is
   * any time of the same order of magnitude.
   */
  public double remainingLife(List<State> states, double level, double probability, double scale) {
    double now = states.get(0).now;
    return Statistics.solveIncreasing(
        remaining -> 1 - probabilityBelow(states, level, now + remaining), probability, scale);
  }

  /** The slope of the survival function. The paper's equations 8 and 15 only approximate it. */
  public double remainingLifeDensity(List<State> states, double level, double remaining) {
    double now = states.get(0).now;
    double step = remaining * 1e-4;
    return (probabilityBelow(states, level, now + remaining - step)
            - probabilityBelow(states, level, now + remaining + step))
        / (2 * step);
  }

  /** The area under the survival function, down to a probability of one in a million. */
  public double meanRemainingLife(List<State> states, double level, double scale) {
    double now = states.get(0).now;
    double from = remainingLife(states, level, 1e-9, scale);
    double to = remainingLife(states, level, 1 - 1e-6, scale);
    int cells = 4000;
    IntToDoubleFunction survival =
        i -> probabilityBelow(states, level, now + from + (to - from) * (i + 0.5) / cells);
    return from
        + (to - from) * IntStream.range(0, cells).mapToDouble(survival).average().orElseThrow();
  }
}
