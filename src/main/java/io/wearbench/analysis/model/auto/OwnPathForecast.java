package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Prediction;
import io.wearbench.analysis.model.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Forecasts a device from its own paths and the {@link ShapePrior}. Its criteria compete, and the
 * first one to be met ends the device.
 */
final class OwnPathForecast {
  private final List<String> criteria;
  private final ShapeMatch main;
  private final double age;

  /** The probability of each life on the grid. */
  private final double[] weights = new double[ShapePrior.LIVES];

  /** The probability that each criterion ends the device. */
  private final double[] chances;

  /**
   * @param matches by criterion, with the main indicator first
   * @param lifePrior a log density in ln(life)
   */
  OwnPathForecast(Map<String, ShapeMatch> matches, double age, DoubleUnaryOperator lifePrior) {
    this.age = age;
    criteria = List.copyOf(matches.keySet());
    main = matches.values().iterator().next();
    List<DoubleUnaryOperator> likelihoods = new ArrayList<>();
    matches.values().forEach(match -> likelihoods.add(match::likelihood));
    if (matches.size() > 1) {
      // A device may also break without warning. The readings say nothing of when that will be.
      likelihoods.add(end -> 1);
    }
    double[][] alone = likelihoods.stream().map(this::chancesAlone).toArray(double[][]::new);
    chances = new double[alone.length];
    double[] later = Statistics.ones(alone.length);
    for (int i = 0; i < weights.length; i++) {
      double left = age * ShapePrior.ratio(i);
      // The present is a random moment of life, which favours short lives by 1 / life. This
      // applies to the device once, and not to each criterion.
      double prior = Math.exp(lifePrior.applyAsDouble(Math.log(age + left))) * age / (age + left);
      for (int j = 0; j < alone.length; j++) {
        double first = prior * alone[j][i];
        for (int k = 0; k < alone.length; k++) {
          first *= k == j ? 1 : Math.max(0, later[k] - alone[k][i] / 2);
        }
        weights[i] += first;
        chances[j] += first;
      }
      for (int k = 0; k < alone.length; k++) {
        later[k] -= alone[k][i];
      }
    }
    MathArrays.scaleInPlace(1 / StatUtils.sum(weights), weights);
  }

  /** The probability of each life if this criterion were the only one, with no prior on life. */
  private double[] chancesAlone(DoubleUnaryOperator likelihood) {
    double[] masses = new double[ShapePrior.LIVES];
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

  double quantile(double fraction) {
    return age * ShapePrior.ratio(LifeGrid.position(weights, fraction) - 0.5);
  }

  /** The range of the main indicator, between its course to the shortest and the longest life. */
  Prediction.Range levelAt(double time) {
    return main.levelAt(time, age + quantile(0.975), age + quantile(0.5), age + quantile(0.025));
  }
}
