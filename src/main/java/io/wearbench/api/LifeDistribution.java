package io.wearbench.api;

import io.wearbench.analysis.model.Regression;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.Design;
import io.wearbench.analysis.model.life.Distribution;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.model.life.LifeData;
import io.wearbench.analysis.model.life.LifeFit;
import io.wearbench.analysis.model.life.Uncertainty;
import io.wearbench.analysis.model.mission.StressLaw;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A distribution of life, fitted by maximum likelihood to failures and survivors, as {@code
 * wearbench life} fits it. ln(life) has the scale σ, and the location b0 + b1·f1(x1) + b2·f2(x2) +
 * …, where each x is a stress and f its law.
 *
 * <pre>{@code
 * LifeDistribution fit = LifeDistribution.builder(cycles, failed).addPowerStress(swings).fit();
 * Estimate b10 = fit.quantile(0.1, 60);
 * }</pre>
 */
public final class LifeDistribution {
  private final LifeFit fit;
  private final Design.Linear design;
  private final List<StressTerm.Law> laws;
  private final List<StressLaw.TestedRange> ranges;
  private final double confidence;

  /** Computed when the first interval is wanted, because it costs far more than the fit. */
  private @Nullable Uncertainty uncertainty;

  private LifeDistribution(
      LifeFit fit,
      Design.Linear design,
      List<StressTerm.Law> laws,
      List<StressLaw.TestedRange> ranges,
      double confidence) {
    this.ranges = ranges;
    this.fit = fit;
    this.design = design;
    this.laws = laws;
    this.confidence = confidence;
  }

  /**
   * Begins a fit.
   *
   * @param times each device's age, above zero, when it failed or was last seen working
   * @param failed one for each time; false for a survivor
   */
  public static Builder builder(double[] times, boolean[] failed) {
    double[] ages = Checks.numbers("times", times, time -> time > 0, "finite and above zero");
    Checks.oneForEachTime("failed", Checks.notNull("failed", failed).length, ages.length);
    return new Builder(
        IntStream.range(0, ages.length)
            .mapToObj(i -> failed[i] ? Life.failure(ages[i]) : Life.survivor(ages[i]))
            .toList());
  }

  /** Returns σ, the scale of ln(life). For a lognormal life it is the standard deviation. */
  public double sigma() {
    return fit.model().sigma();
  }

  /** Returns 1/σ, which for a Weibull life is its shape. */
  public double shape() {
    return 1 / sigma();
  }

  /**
   * Returns the intercept, and then a coefficient for each stress in the order they were added.
   * With no stress, exp(intercept) is the Weibull scale or the lognormal median.
   */
  public double[] coefficients() {
    return IntStream.range(0, design.width())
        .mapToDouble(j -> fit.model().location(design.coefficient(j)))
        .toArray();
  }

  /** Returns the log-likelihood, with densities in the unit of the times. */
  public double logLikelihood() {
    return fit.logLikelihood();
  }

  /**
   * Returns the age by which a fraction of the devices has failed. The interval assumes that the
   * laws hold at these stresses, however far they are from the tests.
   *
   * @param share between 0 and 1; 0.1 gives B10
   * @param stresses one value for each stress, in the order they were added
   */
  public Estimate quantile(double share, double... stresses) {
    Checks.share(share);
    Checks.stresses(stresses, laws);
    double[] covariates =
        IntStream.range(0, stresses.length)
            .mapToDouble(j -> laws.get(j).apply(stresses[j]))
            .toArray();
    double[] row = design.row(covariates);
    return new Estimate(uncertainty().of(model -> model.curve(row).quantile(share), confidence));
  }

  double confidence() {
    return confidence;
  }

  /** The fitted law, with a name for each stress. */
  StressLaw law(List<String> names) {
    Checks.require(
        names.size() == laws.size(),
        "stresses has " + names.size() + " entries, but the fit has " + laws.size());
    double[] coefficients = coefficients();
    double[] covariates = new double[laws.size()];
    List<StressLaw.Term> terms = new ArrayList<>();
    Map<String, StressLaw.TestedRange> tested = new HashMap<>();
    for (int j = 0; j < laws.size(); j++) {
      double at = ranges.get(j).highest();
      covariates[j] = laws.get(j).apply(at);
      terms.add(
          new StressLaw.Term(
              StressTerm.unknown(names.get(j), laws.get(j)), coefficients[j + 1], at, false));
      tested.put(names.get(j), ranges.get(j));
    }
    return StressLaw.of(fit, uncertainty(), design.row(covariates), terms, tested);
  }

  private synchronized Uncertainty uncertainty() {
    if (uncertainty == null) {
      uncertainty = fit.uncertainty();
    }
    return uncertainty;
  }

  /** Collects the inputs of a fit. A builder may be changed and used again. */
  public static final class Builder {
    private final List<Life> lives;
    private final List<StressTerm.Law> laws = new ArrayList<>();
    private final List<double[]> stresses = new ArrayList<>();
    private String distribution = "weibull";
    private double confidence = 0.95;

    private Builder(List<Life> lives) {
      this.lives = lives;
    }

    /** Adds a stress, above zero for each device, whose coefficient is an exponent: f(x) = ln x. */
    public Builder addPowerStress(double[] values) {
      return add(StressTerm.Law.POWER, "values", values);
    }

    /** Adds each device's temperature in °C, whose coefficient is in eV: f(x) = 1/kT. */
    public Builder addArrheniusStress(double[] celsius) {
      return add(StressTerm.Law.ARRHENIUS, "celsius", celsius);
    }

    /** Adds a stress with a value for each device, in which ln(life) is linear: f(x) = x. */
    public Builder addLinearStress(double[] values) {
      return add(StressTerm.Law.LINEAR, "values", values);
    }

    /** Chooses {@code weibull}, which is the default, {@code lognormal} or {@code exponential}. */
    public Builder distribution(String name) {
      distribution =
          Checks.choice("distribution", name, List.of("weibull", "lognormal", "exponential"));
      return this;
    }

    /** Sets the level of the intervals, from 0.5 to 0.99. The default is 0.95. */
    public Builder confidence(double level) {
      confidence = Checks.number("level", level, x -> x >= 0.5 && x <= 0.99, "from 0.5 to 0.99");
      return this;
    }

    /**
     * Makes the fit.
     *
     * @throws IllegalArgumentException if there are fewer failures than parameters, if a stress has
     *     a single level or follows from the others, or if the likelihood has no maximum
     */
    public LifeDistribution fit() {
      Checks.require(!lives.isEmpty(), "there are no times");
      List<double[]> covariateRows =
          IntStream.range(0, lives.size()).mapToObj(this::covariates).toList();
      for (int j = 0; j < laws.size(); j++) {
        Checks.require(
            Regression.collinearity(covariateRows, j) < 1,
            "stress "
                + (j + 1)
                + " has a single level or moves with the others, so its effect cannot be told");
      }
      Design.Linear design = Design.Linear.over(covariateRows);
      Family family = Family.of(Distribution.valueOf(distribution.toUpperCase(Locale.ROOT)));
      long failures = Life.failures(lives);
      int needed = family.parameters(design);
      Checks.require(
          failures >= needed,
          "too few failures: this fit needs " + needed + ", and the data have " + failures);
      LifeFit fit =
          LifeFit.of(new LifeData(lives, covariateRows, design), family)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "the likelihood has no maximum: the failures show no scatter, or came at"
                              + " too few levels of a stress"));
      List<StressLaw.TestedRange> ranges =
          stresses.stream().map(DoubleStream::of).map(StressLaw.TestedRange::over).toList();
      return new LifeDistribution(fit, design, List.copyOf(laws), ranges, confidence);
    }

    private Builder add(StressTerm.Law law, String name, double[] values) {
      double[] copy = Checks.numbers(name, values, law::allows, Checks.rule(law));
      Checks.oneForEachTime(name, copy.length, lives.size());
      laws.add(law);
      stresses.add(copy);
      return this;
    }

    private double[] covariates(int device) {
      return IntStream.range(0, laws.size())
          .mapToDouble(j -> laws.get(j).apply(stresses.get(j)[device]))
          .toArray();
    }
  }
}
