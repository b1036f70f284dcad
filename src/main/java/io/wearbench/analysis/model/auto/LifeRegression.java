package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Grouping;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StressSpace;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A Bayesian regression of ln(life) on the stresses. Each test condition also has an offset of its
 * own, so devices under the same condition count for most. A device that has not failed counts as a
 * noisy observation, which is matched in turn to the evidence of its age and its path (expectation
 * propagation).
 */
final class LifeRegression {
  private static final int ROUNDS = 12;
  private static final double MIN_SPREAD = 0.03;

  /** Power cycling gives Weibull shapes near 4, so ln(life) has a deviation of 1.28 / 4. */
  private static final double ASSUMED_SPREAD = 0.32;

  /**
   * No stress law is exact. It misses by this fraction of the range of ln(life) that it has to
   * bridge.
   */
  private static final double LAW_MISFIT = 0.15;

  private static final double MAX_NOISE_RATIO = 1e4;

  /** The distribution of a device's ln(life) before its own path is seen. */
  record Prior(double mean, double spread, double dof) implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double logLife) {
      return Statistics.logStudent((logLife - mean) / spread, dof) - Math.log(spread);
    }
  }

  /** The squared residuals of some devices, whose sum is expected to be weight · variance. */
  private record Scatter(double squares, double weight, double dof) {}

  private final class Site {
    final ObservedDevice device;
    final RealVector covariates;
    final int condition;
    final double priorEffect;
    double logLife;
    double noiseVariance;

    Site(ObservedDevice device) {
      this.device = device;
      RealVector offsets = new ArrayRealVector(conditions.count());
      condition = conditions.of(device);
      offsets.setEntry(condition, 1);
      covariates = new ArrayRealVector(space.coordinates(device)).append(offsets).append(1);
      priorEffect = space.priorEffect(device);
      logLife = Math.log(device.life().orElse(1));
      noiseVariance = device.hasFailed() ? 0 : Double.POSITIVE_INFINITY;
    }

    double weight() {
      return 1 / (variance + noiseVariance);
    }
  }

  private final StressSpace space;
  private final ConditionGroups conditions;
  private final List<Site> sites;
  private double variance = ASSUMED_SPREAD * ASSUMED_SPREAD;
  private double dof;

  /** The variance of the conditions' offsets, before and after the lives are seen. */
  private final double assumedOffsetVariance;

  private double offsetVariance;
  private RealMatrix covariance;
  private RealVector coefficients;

  /**
   * Needs a failed device.
   *
   * @param minOffset the least deviation in ln(life) by which a condition is assumed to miss the
   *     law
   * @param evidence gives a survivor's log-likelihood for each life
   */
  LifeRegression(
      List<ObservedDevice> devices,
      StressSpace space,
      ConditionGroups conditions,
      double minOffset,
      Function<ObservedDevice, DoubleUnaryOperator> evidence) {
    this.space = space;
    this.conditions = conditions;
    sites = devices.stream().map(Site::new).toList();
    DoubleSummaryStatistics lives =
        Grouping.by(
                sites.stream().filter(site -> site.device.hasFailed()).toList(),
                site -> site.condition)
            .values()
            .stream()
            .mapToDouble(
                same -> same.stream().mapToDouble(site -> site.logLife).average().orElseThrow())
            .summaryStatistics();
    double range = lives.getMax() - lives.getMin();
    assumedOffsetVariance = Math.pow(Math.max(minOffset, LAW_MISFIT * range), 2);
    offsetVariance = assumedOffsetVariance;
    covariance = MatrixUtils.createRealIdentityMatrix(sites.get(0).covariates.getDimension());
    coefficients = new ArrayRealVector(covariance.getRowDimension());
    regress();
    Map<Site, LifeGrid> survivors = new LinkedHashMap<>();
    for (Site site : sites) {
      if (!site.device.hasFailed()) {
        double now = site.device.age();
        double longLife = longLife(prior(site.device));
        survivors.put(site, new LifeGrid(now, longLife, evidence.apply(site.device), 120));
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      survivors.forEach(this::match);
      regress();
      estimateSpread();
      estimateOffsetSpread();
    }
    regress();
  }

  /** The weight of an assumed spread, in observations. It falls as real observations arrive. */
  static double assumedDof(double realDof) {
    return Math.pow(2, 1 - realDof / 2);
  }

  /**
   * Student's degrees of freedom. Two are added because spreads are roughly known in advance. The
   * upper limit allows for a lot that differs even from a long history.
   */
  static double studentDof(double realDof) {
    return Math.min(15, Math.max(1, realDof) + 2);
  }

  /** Returns a life in the upper range of this prior. */
  static double longLife(Prior prior) {
    return Math.exp(prior.mean + Math.min(10, 2 * Math.max(0, prior.spread - 1)));
  }

  /** Returns the prior from all other devices. */
  Prior prior(ObservedDevice device) {
    Site site =
        sites.stream()
            .filter(each -> each.device.name().equals(device.name()) && !each.device.hasFailed())
            .findFirst()
            .orElseGet(() -> new Site(device.withLife(OptionalDouble.empty())));
    Prior others = withScatterOfCondition(leaveOneOut(site), site);
    DoubleSummaryStatistics tested =
        sites.stream()
            .filter(each -> each.device.hasFailed())
            .mapToDouble(this::fitted)
            .summaryStatistics();
    double extrapolation =
        Math.max(0, Math.max(tested.getMin() - fitted(site), fitted(site) - tested.getMax()));
    return new Prior(
        others.mean, Math.hypot(others.spread, LAW_MISFIT * extrapolation), others.dof);
  }

  /**
   * Lives scatter more under some conditions than under others. So the scatter of all devices
   * counts only as one more device beside those of the site's own condition.
   */
  private Prior withScatterOfCondition(Prior pooled, Site site) {
    Scatter own =
        scatter(
            sites.stream()
                .filter(each -> each.condition == site.condition && !each.equals(site))
                .toList());
    if (conditions.count() == 1 || own.weight < 0.5) {
      return pooled;
    }
    double spread = Math.max(MIN_SPREAD, Math.sqrt((own.squares + variance) / (own.weight + 1)));
    return new Prior(
        pooled.mean,
        pooled.spread * spread / Math.sqrt(variance),
        Math.min(pooled.dof, studentDof(own.weight + 1)));
  }

  /** How many standard errors the coefficient of this coordinate is from its prior mean. */
  double significance(int coordinate) {
    double error = Math.sqrt(covariance.getEntry(coordinate, coordinate));
    return Math.abs(coefficients.getEntry(coordinate)) / error;
  }

  /** The degrees of freedom that are left to estimate the scatter between devices. */
  double dof() {
    return dof;
  }

  private Prior leaveOneOut(Site site) {
    double leverage = leverage(site);
    double kept = Math.max(1e-9, 1 - leverage);
    return new Prior(
        fitted(site) - leverage / kept * (site.logLife - fitted(site)),
        Math.sqrt(variance + fitVariance(site) / kept),
        studentDof(dof));
  }

  /** Finds the noisy observation that changes the prior as the survivor's evidence does. */
  private void match(Site site, LifeGrid candidates) {
    Prior prior = leaveOneOut(site);
    double before = prior.spread * prior.spread;
    double[] after = candidates.moments(log -> -Math.pow(log - prior.mean, 2) / (2 * before));
    site.noiseVariance = 1 / Math.max(1 / after[1] - 1 / before, 1 / (MAX_NOISE_RATIO * before));
    site.logLife = prior.mean + (after[0] - prior.mean) * (before + site.noiseVariance) / before;
  }

  private void regress() {
    int size = coefficients.getDimension();
    RealMatrix precision = MatrixUtils.createRealIdentityMatrix(size);
    precision.setEntry(size - 1, size - 1, 0);
    for (int i = firstOffset(); i < size - 1; i++) {
      precision.setEntry(i, i, 1 / offsetVariance);
    }
    RealVector weightedSum = new ArrayRealVector(size);
    for (Site site : sites) {
      precision =
          precision.add(site.covariates.outerProduct(site.covariates.mapMultiply(site.weight())));
      weightedSum =
          weightedSum.add(
              site.covariates.mapMultiply(site.weight() * (site.logLife - site.priorEffect)));
    }
    covariance = new LUDecomposition(precision, 0).getSolver().getInverse();
    coefficients = covariance.operate(weightedSum);
  }

  /** Takes one step towards the restricted maximum-likelihood estimate of the spread. */
  private void estimateSpread() {
    Scatter all = scatter(sites);
    dof = all.dof;
    double assumed = assumedDof(dof);
    double estimate =
        (all.squares + assumed * ASSUMED_SPREAD * ASSUMED_SPREAD) / (all.weight + assumed);
    variance = Math.max(MIN_SPREAD * MIN_SPREAD, estimate);
  }

  /** The assumed spread of the offsets counts as one condition beside those that test the law. */
  private void estimateOffsetSpread() {
    double squares = assumedOffsetVariance;
    double weight = 1;
    for (int i = firstOffset(); i < coefficients.getDimension() - 1; i++) {
      squares += Math.pow(coefficients.getEntry(i), 2);
      weight += 1 - covariance.getEntry(i, i) / offsetVariance;
    }
    offsetVariance = squares / weight;
  }

  /** The coefficients are those of the stresses, then the offsets, and last the intercept. */
  private int firstOffset() {
    return coefficients.getDimension() - 1 - conditions.count();
  }

  private Scatter scatter(List<Site> chosen) {
    double squares = 0;
    double weight = 0;
    double freedom = 0;
    for (Site site : chosen) {
      double reliability = variance * site.weight();
      double free = 1 - leverage(site);
      squares += Math.pow(reliability * (site.logLife - fitted(site)), 2);
      weight += reliability * free;
      freedom += reliability * reliability * free;
    }
    return new Scatter(squares, weight, freedom);
  }

  private double fitted(Site site) {
    return site.priorEffect + coefficients.dotProduct(site.covariates);
  }

  private double fitVariance(Site site) {
    return covariance.operate(site.covariates).dotProduct(site.covariates);
  }

  private double leverage(Site site) {
    return fitVariance(site) * site.weight();
  }
}
