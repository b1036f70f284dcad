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
 * A Bayesian regression of ln(life) on the test conditions. A device that has not failed counts as
 * a noisy observation, which is matched in turn to the evidence of its age and its path
 * (expectation propagation).
 */
final class Lives {
  private static final int ROUNDS = 12;
  private static final double LEAST_SPREAD = 0.03;

  /** Power cycling gives Weibull shapes near 4, so ln(life) has a deviation of 1.28 / 4. */
  private static final double ASSUMED_SPREAD = 0.32;

  /** No stress law is exact. This fraction of an extrapolation in ln(life) is added as error. */
  private static final double LAW_MISFIT = 0.15;

  private static final double MOST_BLUR = 1e4;

  /** The distribution of a device's ln(life) before its own path is seen. */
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

  /** Needs a failed device. {@code evidence} gives a survivor's log-likelihood for each life. */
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
        double now = site.unit.path().lastTime();
        double longLife = reach(prior(site.unit));
        survivors.put(site, new Candidates(now, longLife, evidence.apply(site.unit), 120));
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      survivors.forEach(this::match);
      regress();
      estimateSpread();
    }
    regress();
  }

  /** The weight of an assumed spread, in observations. It falls as real observations arrive. */
  static double assumedFreedom(double realFreedom) {
    return Math.pow(2, 1 - realFreedom);
  }

  /**
   * Student's degrees of freedom. Two are added because spreads are roughly known in advance. The
   * upper limit allows for a lot that differs even from a long history.
   */
  static double tails(double realFreedom) {
    return Math.min(15, Math.max(1, realFreedom) + 2);
  }

  /** Returns a life in the upper range of this prior. */
  static double reach(Prior prior) {
    return Math.exp(prior.mean + Math.min(10, 2 * Math.max(0, prior.spread - 1)));
  }

  /** Returns the prior from all other devices. */
  Prior prior(ObservedDevice unit) {
    var unnamed = new ObservedDevice("", unit.path(), OptionalDouble.empty(), unit.stress());
    Site site =
        sites.stream()
            .filter(each -> each.unit.name().equals(unit.name()) && !each.unit.hasFailed())
            .findFirst()
            .orElseGet(() -> new Site(unnamed));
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

  /** Finds the noisy observation that changes the prior as the survivor's evidence does. */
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

  /** Takes one step towards the restricted maximum-likelihood estimate of the spread. */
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
    double estimate = (squares + assumed * ASSUMED_SPREAD * ASSUMED_SPREAD) / (all + assumed);
    variance = Math.max(LEAST_SPREAD * LEAST_SPREAD, estimate);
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
