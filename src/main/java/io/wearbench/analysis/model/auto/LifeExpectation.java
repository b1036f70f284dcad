package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Statistics;
import java.util.OptionalDouble;

/**
 * What is assumed of a life that no history tells about.
 *
 * @param life the whole life that the user expects
 */
record LifeExpectation(OptionalDouble life) {
  /** An expected life is the centre of Student's t in ln(life), with a scale of 1. */
  private static final double DOF = 4;

  /** The share of a forecast that only follows the expected life, at the start of life. */
  private static final double MAX_SHARE = 0.9;

  /** At this fraction of the expected life, that share has halved. */
  private static final double YOUNG = 0.06;

  /** The log density in ln(life), without its constant. */
  double logDensity(double logLife) {
    return life.isEmpty() ? 0 : Statistics.logStudent(logLife - Math.log(life.getAsDouble()), DOF);
  }

  /** The same if the present is a random moment of life, which favours short lives by 1 / life. */
  double atRandomMoment(double logLife) {
    return logDensity(logLife) - logLife;
  }

  /**
   * The share of a forecast that only follows the expected life. Every life begins with its first
   * cycles, so these are no random moment, and a low age is no sign of a short life.
   */
  double shareAt(double age) {
    return life.isEmpty() ? 0 : MAX_SHARE / (1 + Math.pow(age / (YOUNG * life.getAsDouble()), 2));
  }
}
