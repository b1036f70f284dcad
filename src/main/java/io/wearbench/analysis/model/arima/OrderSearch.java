package io.wearbench.analysis.model.arima;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Chooses an order: the differences by the KPSS test, and the terms by a stepwise search for the
 * least AICc (Hyndman and Khandakar, doi:10.18637/jss.v027.i03).
 */
public final class OrderSearch {
  /**
   * The 5 % point for a stationary level (Kwiatkowski et al., doi:10.1016/0304-4076(92)90104-Y).
   */
  private static final double KPSS_CRITICAL = 0.463;

  /** A root closer to the unit circle than this makes forecasts erratic. */
  private static final double MIN_ROOT = 1.01;

  private OrderSearch() {}

  /** A {@code maxMa} of 0 gives an autoregression. Empty if there are too few values. */
  public static Optional<ArimaFit> best(double[] values, int minDifferences, int maxMa) {
    int d = minDifferences;
    while (d < Order.MAX_DIFFERENCES
        && values.length > d + 4
        && kpss(ArimaFit.difference(values, d)) > KPSS_CRITICAL) {
      d++;
    }
    int maxTerms = Math.min(Order.MAX_TERMS, values.length / 3);
    Set<Order> tried = new HashSet<>();
    List<Order> next =
        List.of(
            Order.of(0, d, 0),
            Order.of(1, d, 0),
            Order.of(0, d, 1),
            Order.of(2, d, Math.min(2, maxMa)),
            new Order(0, d, 0, false));
    Optional<ArimaFit> best = Optional.empty();
    while (true) {
      List<ArimaFit> fits = new ArrayList<>();
      best.ifPresent(fits::add);
      for (Order order : next) {
        if (order.p() <= maxTerms && order.q() <= Math.min(maxTerms, maxMa) && tried.add(order)) {
          ArimaFit.of(values, order)
              .filter(fit -> fit.hasRootsBeyond(MIN_ROOT))
              .ifPresent(fits::add);
        }
      }
      Optional<ArimaFit> found = fits.stream().min(Comparator.comparingDouble(ArimaFit::aicc));
      if (found.equals(best)) {
        return best;
      }
      best = found;
      next = neighbours(best.orElseThrow().order());
    }
  }

  /** The KPSS statistic, which is large if the values stay away from their mean for long. */
  static double kpss(double[] values) {
    int n = values.length;
    double mean = StatUtils.mean(values);
    int lags = (int) (3 * Math.sqrt(n) / 13);
    double partialSum = 0;
    double partialSumSquares = 0;
    double longRunVariance = 0;
    for (int t = 0; t < n; t++) {
      partialSum += values[t] - mean;
      partialSumSquares += partialSum * partialSum;
      for (int lag = 0; lag <= Math.min(lags, t); lag++) {
        double weight = lag == 0 ? 1 : 2 - 2.0 * lag / (lags + 1);
        longRunVariance += weight * (values[t] - mean) * (values[t - lag] - mean);
      }
    }
    // Without this floor, rounding error would make a straight line look non-stationary.
    return longRunVariance > 1e-20 * StatUtils.sumSq(values)
        ? partialSumSquares / (n * longRunVariance)
        : 0;
  }

  private static List<Order> neighbours(Order order) {
    List<Order> orders = new ArrayList<>();
    for (int p = Math.max(0, order.p() - 1); p <= order.p() + 1; p++) {
      for (int q = Math.max(0, order.q() - 1); q <= order.q() + 1; q++) {
        orders.add(new Order(p, order.d(), q, order.constant()));
      }
    }
    boolean toggled = !order.constant() && order.d() < Order.MAX_DIFFERENCES;
    orders.add(new Order(order.p(), order.d(), order.q(), toggled));
    return orders;
  }
}
