package io.wearbench.analysis.model.arima;

import io.wearbench.analysis.model.Statistics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A model of one order, fitted to evenly spaced values. */
public final class ArimaFit {
  /** One forecast value. Its deviations come from the innovations and from the constant. */
  public record Step(double mean, double deviation, double deviationOfConstant) {}

  private final Order order;
  private final double[] values;
  private final Arma process;
  private final Innovations filter;

  private ArimaFit(Order order, double[] values, double[] differenced, Arma process) {
    this.order = order;
    this.values = values;
    this.process = process;
    filter = new Innovations(differenced, process, order.constant());
  }

  /** Empty if there are too few values, or the search does not converge. */
  public static Optional<ArimaFit> of(double[] values, Order order) {
    if (values.length < order.fewestValues()) {
      return Optional.empty();
    }
    double[] differenced = difference(values, order.d());
    return new LikelihoodSearch(differenced, order)
        .maxima()
        .map(process -> new ArimaFit(order, values, differenced, process))
        .filter(fit -> !Double.isNaN(fit.logLikelihood()))
        .max(Comparator.comparingDouble(ArimaFit::logLikelihood));
  }

  static double[] difference(double[] values, int times) {
    if (times == 0) {
      return values;
    }
    return difference(
        Statistics.tabulate(values.length - 1, i -> values[i + 1] - values[i]), times - 1);
  }

  public Order order() {
    return order;
  }

  public double[] ar() {
    return process.ar.clone();
  }

  public double[] ma() {
    return process.ma.clone();
  }

  boolean hasRootsBeyond(double minModulus) {
    return process.hasRootsBeyond(minModulus);
  }

  /** The mean of the differenced values: with one difference, the drift. */
  public double constant() {
    return filter.mean;
  }

  /** Infinite if the model fits without error. */
  public double logLikelihood() {
    return filter.logLikelihood();
  }

  /** The variance of the innovations, corrected for the degrees of freedom. */
  public double variance() {
    return filter.squares / (filter.errors.length - order.coefficients());
  }

  public double aicc() {
    double count = order.coefficients() + 1;
    return -2 * logLikelihood()
        + 2 * count * filter.errors.length / (filter.errors.length - count - 1);
  }

  public List<Step> forecast(int steps) {
    double[] means = filter.forecast(steps);
    double[] response = filter.impulseResponse(steps);
    double[] ofConstant = Statistics.ones(steps);
    for (int level = order.d() - 1; level >= 0; level--) {
      double[] known = difference(values, level);
      means[0] += known[known.length - 1];
      for (double[] series : List.of(means, response, ofConstant)) {
        for (int i = 1; i < steps; i++) {
          series[i] += series[i - 1];
        }
      }
    }
    List<Step> ahead = new ArrayList<>();
    double deviation = Math.sqrt(variance());
    double squares = 0;
    for (int i = 0; i < steps; i++) {
      squares += response[i] * response[i];
      double constantError = deviation * Math.sqrt(filter.meanVariance) * ofConstant[i];
      ahead.add(new Step(means[i], deviation * Math.sqrt(squares), constantError));
    }
    return ahead;
  }
}
