package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Prediction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Forecasts a device from its own paths and the {@link ShapePrior}. Its criteria compete, and the
 * first one to be met ends the device.
 */
final class OwnPathForecast {
  /** The grid of lives is extended, if need be, to this multiple of the expected life. */
  private static final double LONGEST_MULTIPLE = 20;

  private final List<String> criteria;
  private final ShapeMatch main;
  private final double age;
  private final int lives;

  /** The probability of each life on the grid. */
  private final double[] weights;

  /** The same if the present is a random moment of life, whatever life is expected. */
  private final double[] usual;

  /** The probability that each criterion ends the device. */
  private final double[] chances;

  /**
   * @param matches by criterion, with the main indicator first
   */
  OwnPathForecast(Map<String, ShapeMatch> matches, double age, LifeExpectation expectation) {
    this.age = age;
    criteria = List.copyOf(matches.keySet());
    main = matches.values().iterator().next();
    double longest = ShapePrior.position(LONGEST_MULTIPLE * expectation.life().orElse(age) / age);
    lives = Math.max(ShapePrior.LIVES, (int) longest);
    List<DoubleUnaryOperator> likelihoods = new ArrayList<>();
    matches.values().forEach(match -> likelihoods.add(match::likelihood));
    if (matches.size() > 1) {
      // A device may also break without warning. The readings say nothing of when that will be.
      likelihoods.add(end -> 1);
    }
    double[][] alone = likelihoods.stream().map(this::chancesAlone).toArray(double[][]::new);
    double[][] later = Stream.of(alone).map(OwnPathForecast::chancesLater).toArray(double[][]::new);
    double[] unseenLater = chancesLater(chancesAlone(end -> 1));
    usual = new double[lives];
    double[] expected = new double[lives];
    chances = new double[alone.length];
    for (int i = 0; i < lives; i++) {
      double logLife = Math.log(age + age * ShapePrior.ratio(i));
      // The prior applies to the device once, and not to each criterion.
      double prior = Math.exp(expectation.atRandomMoment(logLife));
      // Competing ends favour short lives even with no readings. An expected life includes that.
      double plain =
          Math.exp(expectation.logDensity(logLife)) / Math.pow(unseenLater[i], alone.length - 1);
      for (int j = 0; j < alone.length; j++) {
        double first = alone[j][i];
        for (int k = 0; k < alone.length; k++) {
          first *= k == j ? 1 : later[k][i];
        }
        usual[i] += prior * first;
        expected[i] += plain * first;
        chances[j] += prior * first;
      }
    }
    // The shares are fixed, because flat paths would hand all the weight to any long expected life.
    double share = expectation.shareAt(age);
    weights =
        MathArrays.ebeAdd(
            MathArrays.normalizeArray(usual, 1 - share),
            MathArrays.normalizeArray(expected, share));
  }

  /** The probability of an end after the middle of each cell of the grid. */
  private static double[] chancesLater(double[] masses) {
    double[] later = new double[masses.length];
    double sum = 0;
    for (int i = masses.length - 1; i >= 0; i--) {
      later[i] = sum + masses[i] / 2;
      sum += masses[i];
    }
    return later;
  }

  /** The probability of each life if this criterion were the only one, with no prior on life. */
  private double[] chancesAlone(DoubleUnaryOperator likelihood) {
    double[] masses = new double[lives];
    for (int i = 0; i < masses.length; i++) {
      double left = age * ShapePrior.ratio(i);
      // The last factor turns a density in ln(life) into one in ln(remaining life).
      masses[i] = likelihood.applyAsDouble(age + left) * left / (age + left);
    }
    return MathArrays.scale(1 / StatUtils.sum(masses), masses);
  }

  Remaining remaining() {
    int likeliest = 0;
    for (int j = 1; j < criteria.size(); j++) {
      likeliest = chances[j] > chances[likeliest] ? j : likeliest;
    }
    return new Remaining(quantile(0.5), quantile(0.025), quantile(0.975), criteria.get(likeliest));
  }

  /** An expected life may be far too long, so its own share never raises the lower end. */
  double quantile(double fraction) {
    double[] masses = fraction < 0.5 ? MathArrays.normalizeArray(usual, 1) : weights;
    return age * ShapePrior.ratio(LifeGrid.position(masses, fraction) - 0.5);
  }

  /** The range of the main indicator, between its course to the shortest and the longest life. */
  Prediction.Range levelAt(double time) {
    return main.levelAt(time, age + quantile(0.975), age + quantile(0.5), age + quantile(0.025));
  }
}
