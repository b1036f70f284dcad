package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StressSpace;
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
 * How long units last: a Bayesian regression of ln(life) on their conditions. A unit that has not
 * failed counts as a blurred observation, which is matched in turn to what its age and its path say
 * (expectation propagation).
 */
final class Lives {
  private static final int ROUNDS = 12;
  private static final double LEAST_SPREAD = 0.03;

  /** Power cycling gives Weibull shapes near 4, and the deviation of ln(life) is 1.28 over that. */
  private static final double ASSUMED_SPREAD = 0.32;

  /** No law of stress is exact: this share of the way from the nearest failed unit is in doubt. */
  private static final double LAW_MISFIT = 0.15;

  private static final double MOST_BLUR = 1e4;

  /** What is expected of a unit's ln(life) before its own path is seen. */
  record Prior(double mean, double spread, double freedom) implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double logLife) {
      return Statistics.logStudent((logLife - mean) / spread, freedom) - Math.log(spread);
    }
  }

  private final class Site {
    final ObservedDevice unit;
    final RealVector place;
    final double usual;
    double logLife;
    double blur;

    Site(ObservedDevice unit) {
      this.unit = unit;
      place = new ArrayRealVector(space.place(unit)).append(1);
      usual = space.usualEffect(unit);
      logLife = Math.log(unit.life().orElse(1));
      blur = unit.hasFailed() ? 0 : Double.POSITIVE_INFINITY;
    }

    double weight() {
      return 1 / (variance + blur);
    }
  }

  private final StressSpace space;
  private final List<Site> sites;
  private double variance = ASSUMED_SPREAD * ASSUMED_SPREAD;
  private double freedom;
  private RealMatrix covariance;
  private RealVector coefficients;

  /** At least one unit has failed. {@code evidence} gives a survivor's path's word on each life. */
  Lives(
      List<ObservedDevice> units,
      StressSpace space,
      Function<ObservedDevice, DoubleUnaryOperator> evidence) {
    this.space = space;
    sites = units.stream().map(Site::new).toList();
    covariance = MatrixUtils.createRealIdentityMatrix(sites.get(0).place.getDimension());
    coefficients = new ArrayRealVector(covariance.getRowDimension());
    regress();
    Map<Site, Candidates> survivors = new LinkedHashMap<>();
    for (Site site : sites) {
      if (!site.unit.hasFailed()) {
        survivors.put(
            site,
            new Candidates(
                site.unit.path().lastTime(),
                reach(prior(site.unit)),
                evidence.apply(site.unit),
                120));
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      survivors.forEach(this::match);
      regress();
      estimateSpread();
    }
    regress();
  }

  /** How many observations an assumed spread is worth. It fades as real ones come in. */
  static double assumedFreedom(double realFreedom) {
    return Math.pow(2, 1 - realFreedom);
  }

  /**
   * Student's degrees of freedom. Spreads are known beforehand to within a factor of a few, which
   * adds some; and even a long history leaves room for a lot that is unlike it.
   */
  static double tails(double realFreedom) {
    return Math.min(15, Math.max(1, realFreedom) + 2);
  }

  /** A life that is long for this prior. */
  static double reach(Prior prior) {
    return Math.exp(prior.mean + Math.min(10, 2 * Math.max(0, prior.spread - 1)));
  }

  /** From all units but this one. */
  Prior prior(ObservedDevice unit) {
    Site site =
        sites.stream()
            .filter(each -> each.unit.name().equals(unit.name()) && !each.unit.hasFailed())
            .findFirst()
            .orElseGet(
                () ->
                    new Site(
                        new ObservedDevice(
                            "", unit.path(), OptionalDouble.empty(), unit.stress())));
    Prior others = without(site);
    double reach =
        sites.stream()
            .filter(each -> each.unit.hasFailed())
            .mapToDouble(each -> Math.abs(fitted(each) - fitted(site)))
            .min()
            .orElseThrow();
    return new Prior(others.mean, Math.hypot(others.spread, LAW_MISFIT * reach), others.freedom);
  }

  private Prior without(Site site) {
    double leverage = leverage(site);
    double kept = Math.max(1e-9, 1 - leverage);
    return new Prior(
        fitted(site) - leverage / kept * (site.logLife - fitted(site)),
        Math.sqrt(variance + doubt(site) / kept),
        tails(freedom));
  }

  /** Finds the blurred observation that moves the prior as the survivor's evidence does. */
  private void match(Site site, Candidates candidates) {
    Prior prior = without(site);
    double before = prior.spread * prior.spread;
    double[] after = candidates.moments(log -> -Math.pow(log - prior.mean, 2) / (2 * before));
    site.blur = 1 / Math.max(1 / after[1] - 1 / before, 1 / (MOST_BLUR * before));
    site.logLife = prior.mean + (after[0] - prior.mean) * (before + site.blur) / before;
  }

  private void regress() {
    int size = coefficients.getDimension();
    RealMatrix precision = MatrixUtils.createRealIdentityMatrix(size);
    precision.setEntry(size - 1, size - 1, 0);
    RealVector pull = new ArrayRealVector(size);
    for (Site site : sites) {
      precision = precision.add(site.place.outerProduct(site.place.mapMultiply(site.weight())));
      pull = pull.add(site.place.mapMultiply(site.weight() * (site.logLife - site.usual)));
    }
    covariance = new LUDecomposition(precision, 0).getSolver().getInverse();
    coefficients = covariance.operate(pull);
  }

  /** One step towards the restricted maximum likelihood. */
  private void estimateSpread() {
    double squares = 0;
    double all = 0;
    freedom = 0;
    for (Site site : sites) {
      double sharpness = variance * site.weight();
      squares += Math.pow(sharpness * (site.logLife - fitted(site)), 2);
      all += sharpness * (1 - leverage(site));
      freedom += sharpness * sharpness * (1 - leverage(site));
    }
    double assumed = assumedFreedom(freedom);
    variance =
        Math.max(
            LEAST_SPREAD * LEAST_SPREAD,
            (squares + assumed * ASSUMED_SPREAD * ASSUMED_SPREAD) / (all + assumed));
  }

  private double fitted(Site site) {
    return site.usual + coefficients.dotProduct(site.place);
  }

  private double doubt(Site site) {
    return covariance.operate(site.place).dotProduct(site.place);
  }

  private double leverage(Site site) {
    return doubt(site) * site.weight();
  }
}
