package io.wearbench.analysis.model.mission;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.life.LifeModel;
import io.wearbench.analysis.model.life.Uncertainty;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The life in years of a device that goes through the same profiles every year. By Miner's rule it
 * has the law's distribution, with a scale of 1 / (the damage of a year).
 */
public final class Mission {
  /** The row that picks the location of the life in years from a model of {@link #lives}. */
  private static final double[] IN_YEARS = {1};

  private final StressLaw law;
  private final YearOfDamage damage;
  private final double confidence;

  /** Each model's weights are the location of the life in years, and then those of the law. */
  private final Uncertainty lives;

  /** {@code confidence} is the level of the two-sided intervals. */
  public Mission(
      StressLaw law, List<Profile> profiles, Rainflow.Counting counting, double confidence) {
    this.law = law;
    this.confidence = confidence;
    Uncertainty uncertainty = law.uncertainty();
    DamageGrid grid = new DamageGrid(law.model(), uncertainty);
    damage = new YearOfDamage(law, grid, profiles, counting);
    lives =
        uncertainty.map(
            model ->
                new LifeModel(
                    model.distribution(),
                    prepend(-Math.log(grid.damage(model)), model.weights()),
                    model.sigma(),
                    0));
  }

  public YearOfDamage damage() {
    return damage;
  }

  /** The age by which this fraction of systems has failed. One of its devices ends a system. */
  public Interval years(double fraction, int devices) {
    double ofDevices = -Math.expm1(Math.log1p(-fraction) / devices);
    return lives.of(model -> model.curve(IN_YEARS).quantile(ofDevices), confidence);
  }

  /** The chance that all devices of a system still work at this age. */
  public Interval reliability(double years, int devices) {
    return lives.of(
        model -> Math.pow(model.curve(IN_YEARS).reliability(years), devices), confidence);
  }

  /**
   * The cycles of a test that do the damage of these years. The stresses follow the law's terms.
   */
  public Interval testCycles(double years, double[] stresses) {
    double[] row = prepend(-1, law.row(stresses));
    return lives.of(model -> years * Math.exp(model.location(row)), confidence);
  }

  private static double[] prepend(double first, double[] others) {
    return DoubleStream.concat(DoubleStream.of(first), DoubleStream.of(others)).toArray();
  }
}
