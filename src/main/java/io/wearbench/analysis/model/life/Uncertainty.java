package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Computes intervals for any function of the parameters by Lawless's conditional method, which
 * integrates the likelihood over the weights and ln σ. For complete lives, and for tests that stop
 * at a failure, this is exact at any sample size. A threshold is also integrated, from zero to the
 * first failure.
 */
public final class Uncertainty {
  private static final int MAX_DRAWS = 8192;
  private static final int MIN_DRAWS = 1024;

  /** The budget of draws times rows. A larger table gets fewer draws. */
  private static final double EFFORT = 5e7;

  private static final int THRESHOLD_CELLS = 64;

  /** No interval is given if the effective sample size is smaller than this. */
  private static final int MIN_EFFECTIVE = 100;

  private final LifeModel best;
  private final List<LifeModel> models;
  private final double[] weights;

  private Uncertainty(LifeModel best, List<LifeModel> models, double[] weights) {
    this.best = best;
    this.models = models;
    this.weights = weights;
  }

  private Uncertainty(LifeModel best, List<ImportanceSampler.Draw> draws) {
    this.best = best;
    double[] all =
        Statistics.normalisedWeights(
            draws.stream().mapToDouble(ImportanceSampler.Draw::logWeight).toArray());
    boolean enough = !draws.isEmpty() && 1 / StatUtils.sumSq(all) >= MIN_EFFECTIVE;
    int[] kept = IntStream.range(0, all.length).filter(i -> enough && all[i] > 0).toArray();
    models = IntStream.of(kept).mapToObj(i -> draws.get(i).model()).toList();
    weights = IntStream.of(kept).mapToDouble(i -> all[i]).toArray();
  }

  /** The draws are equally likely. Without draws there are no intervals. */
  public static Uncertainty ofDraws(LifeModel best, List<LifeModel> draws) {
    return new Uncertainty(best, draws, Statistics.tabulate(draws.size(), i -> 1.0 / draws.size()));
  }

  static Uncertainty of(Likelihood likelihood, Likelihood.Peak peak) {
    return new Uncertainty(
        likelihood.model(peak.point()),
        new ImportanceSampler(likelihood, peak).take(0, draws(likelihood)));
  }

  static Uncertainty over(ThresholdProfile thresholds, LifeModel best) {
    List<ImportanceSampler.Draw> draws = new ArrayList<>();
    for (double nearness : thresholds.cells(THRESHOLD_CELLS)) {
      Likelihood likelihood = thresholds.at(nearness);
      int count = 2 * draws(thresholds.at(0)) / THRESHOLD_CELLS;
      likelihood.peak().stream()
          .flatMap(
              peak -> new ImportanceSampler(likelihood, peak).take(draws.size(), count).stream())
          .map(draw -> new ImportanceSampler.Draw(draw.model(), draw.logWeight() - nearness))
          .toList()
          .forEach(draws::add);
    }
    return new Uncertainty(best, draws);
  }

  private static int draws(Likelihood likelihood) {
    return Integer.highestOneBit(
        (int) Math.max(MIN_DRAWS, Math.min(MAX_DRAWS, EFFORT / likelihood.size())));
  }

  LifeModel best() {
    return best;
  }

  /** The mean of a function of the parameters, over their uncertainty. */
  public double mean(ToDoubleFunction<LifeModel> quantity) {
    return mean(models.stream().mapToDouble(quantity).toArray());
  }

  /** The mean of values that are in the order of {@link #models}. */
  double mean(double[] values) {
    return Statistics.dot(values, weights);
  }

  List<LifeModel> models() {
    return models;
  }

  /** The uncertainty of a model that follows from this one. */
  public Uncertainty map(UnaryOperator<LifeModel> derive) {
    return new Uncertainty(derive.apply(best), models.stream().map(derive).toList(), weights);
  }

  public boolean isKnown() {
    return !models.isEmpty();
  }

  /** A two-sided interval with equal tails, widened if needed to include the estimate. */
  public Interval of(ToDoubleFunction<LifeModel> quantity, double confidence) {
    double value = quantity.applyAsDouble(best);
    if (!isKnown()) {
      return new Interval(value, Double.NaN, Double.NaN);
    }
    double[] values = models.stream().mapToDouble(quantity).toArray();
    double[] ends =
        Statistics.quantiles(values, weights, (1 - confidence) / 2, (1 + confidence) / 2);
    return new Interval(value, Math.min(value, ends[0]), Math.max(value, ends[1]));
  }
}
