package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The maximum-likelihood fit of a life distribution. */
public final class LifeFit {
  private final LifeData data;
  private final Likelihood likelihood;
  private final Likelihood.Peak peak;
  private final boolean onBound;

  private LifeFit(LifeData data, Likelihood likelihood, Likelihood.Peak peak, boolean onBound) {
    this.data = data;
    this.likelihood = likelihood;
    this.peak = peak;
    this.onBound = onBound;
  }

  /** Empty if there are fewer failures than parameters, or the likelihood has no maximum. */
  public static Optional<LifeFit> of(LifeData data, Family family) {
    // An offset is added to ln(life), so the distribution must describe ln(life).
    if (Life.failures(data.lives()) < family.parameters(data.design())
        || !(data.offsets().isEmpty() || family.distribution().isLogarithmic())) {
      return Optional.empty();
    }
    if (!family.distribution().hasThreshold()) {
      return at(data, new Likelihood(data, family, 0), false);
    }
    ThresholdProfile thresholds = new ThresholdProfile(data, family);
    OptionalDouble nearness = thresholds.best();
    if (nearness.isEmpty()) {
      return Optional.empty();
    }
    return at(
        data,
        thresholds.at(nearness.getAsDouble()),
        ThresholdProfile.isBound(nearness.getAsDouble()));
  }

  private static Optional<LifeFit> at(LifeData data, Likelihood likelihood, boolean onBound) {
    return likelihood.peak().map(peak -> new LifeFit(data, likelihood, peak, onBound));
  }

  public LifeData data() {
    return data;
  }

  public Family family() {
    return likelihood.family;
  }

  public LifeModel model() {
    return likelihood.model(peak.point());
  }

  public double logLikelihood() {
    return peak.logLikelihood();
  }

  public int parameters() {
    return family().parameters(data.design());
  }

  /** Whether the threshold is zero, or at the first failure. */
  public boolean isOnBound() {
    return onBound;
  }

  /** AICc, with all devices as the sample size. Infinite if they are too few. */
  public double aicc() {
    double k = parameters();
    double dof = Life.devices(data.lives()) - k - 1;
    return dof > 0 ? 2 * k - 2 * logLikelihood() + 2 * k * (k + 1) / dof : Double.POSITIVE_INFINITY;
  }

  /** The standard error of a row's location, by observed information, at a fixed threshold. */
  public double standardError(double[] row) {
    double precision = peak.point()[likelihood.width];
    double[] gradient = Arrays.copyOf(row, peak.covariance().getRowDimension());
    if (gradient.length > row.length) {
      gradient[row.length] = -Statistics.dot(row, peak.point()) / precision;
    }
    return likelihood.timeScale()
        / precision
        * Math.sqrt(Statistics.dot(gradient, peak.covariance().operate(gradient)));
  }

  /** The Anderson-Darling statistic, after each time is mapped by its device's fitted CDF. */
  public double andersonDarling() {
    LifeModel model = model();
    double first = data.firstFailure();
    List<Life> fractions = new ArrayList<>();
    for (int i = 0; i < data.lives().size(); i++) {
      Life life = data.lives().get(i);
      double[] row = data.design().row(data.covariateRows().get(i));
      LifeCurve curve = model.curve(LifeModel.withOffset(row, data.offset(i)));
      // A threshold at the first failure was fitted to that failure, so it is left out.
      boolean fittedExactly = onBound && model.threshold() > 0 && life.time() <= first;
      double lower = Math.min(curve.unreliability(life.lower()), Math.nextDown(1.0));
      double upper = Math.min(curve.unreliability(life.time()), Math.nextDown(1.0));
      if (!fittedExactly && (life.failed() || lower > 0)) {
        upper = life.failed() ? Math.max(upper, Double.MIN_NORMAL) : Double.POSITIVE_INFINITY;
        fractions.add(
            new Life(life.isExact() ? upper : Math.min(lower, upper), upper, life.count()));
      }
    }
    return Life.failures(fractions) == 0 ? Double.NaN : Empirical.andersonDarling(fractions);
  }

  public Uncertainty uncertainty() {
    return family().distribution().hasThreshold()
        ? Uncertainty.over(new ThresholdProfile(data, family()), model())
        : Uncertainty.of(likelihood, peak);
  }
}
