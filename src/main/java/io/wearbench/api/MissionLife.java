package io.wearbench.api;

import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.Distribution;
import io.wearbench.analysis.model.life.LifeCurve;
import io.wearbench.analysis.model.mission.CycleStress;
import io.wearbench.analysis.model.mission.Mission;
import io.wearbench.analysis.model.mission.Profile;
import io.wearbench.analysis.model.mission.Rainflow;
import io.wearbench.analysis.model.mission.StressLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The life in years under profiles of the junction's temperature, as {@code wearbench mission}
 * gives it. The intervals cover the uncertainty of the fit. They do not cover Miner's rule, nor the
 * use of the law for swings that no test had.
 *
 * <pre>{@code
 * MissionLife field = MissionLife.builder(fit, "delta_tj_k").addProfile(timesS, tjC, 500).compute();
 * Estimate b10Years = field.years(0.1, 1);
 * }</pre>
 *
 * <p>A stress has one of the names {@code delta_tj_k}, {@code tj_min_c}, {@code tj_mean_c}, {@code
 * tj_max_c}, {@code t_on_s}, {@code t_off_s} and {@code frequency_hz}. The law must have the first.
 */
public final class MissionLife {
  private static final String SWING = CycleStress.DELTA_TJ_K.column();

  /** The library takes every temperature in °C. */
  private static final List<String> STRESSES =
      Stream.of(CycleStress.values())
          .map(CycleStress::column)
          .filter(name -> !name.matches("tj_.*_k"))
          .toList();

  private final StressLaw law;
  private final Mission mission;

  private MissionLife(StressLaw law, Mission mission) {
    this.law = law;
    this.mission = mission;
  }

  /**
   * Begins with a fit to lives in cycles.
   *
   * @param stresses the name of each stress of the fit, in the order they were added
   */
  public static Builder builder(LifeDistribution fit, String... stresses) {
    List<String> names =
        Stream.of(Checks.notNull("stresses", stresses)).map(MissionLife::stressName).toList();
    return new Builder(Checks.notNull("fit", fit).law(names), fit.confidence());
  }

  /**
   * Begins with a published Coffin-Manson curve, which gives no intervals.
   *
   * @param cycles the curve's life at {@code swingK}
   * @param share the fraction of the devices that has failed on the curve; 0.05 for B5
   * @param exponent below zero; the life is proportional to this power of the swing
   * @param shape the Weibull shape
   */
  public static Builder builder(
      double cycles, double swingK, double share, double exponent, double shape) {
    LifeCurve curve =
        LifeCurve.through(
            Distribution.WEIBULL,
            1 / positive("shape", shape),
            positive("cycles", cycles),
            Checks.share(share));
    StressLaw withoutTerms = new StressLaw(curve, List.of(), Map.of(), Optional.empty());
    return new Builder(withoutTerms, 0.95).assumePower(SWING, exponent, swingK);
  }

  /**
   * Returns the age in years by which a fraction has failed. It is infinite if there is no cycle.
   *
   * @param share between 0 and 1; 0.1 gives B10
   * @param devices how many devices a system has; it fails with the first of them
   */
  public Estimate years(double share, int devices) {
    return new Estimate(mission.years(Checks.share(share), count(devices)));
  }

  /** Returns the chance that so many devices all still work at an age. */
  public Estimate reliability(double years, int devices) {
    return new Estimate(mission.reliability(positive("years", years), count(devices)));
  }

  /**
   * Returns the cycles of a test that do the damage of so many years.
   *
   * @param stresses the test's value of each stress of the fit, and then of each assumed stress
   */
  public Estimate testCycles(double years, double... stresses) {
    Checks.stresses(stresses, law.stressTerms().stream().map(StressTerm::law).toList());
    return new Estimate(mission.testCycles(positive("years", years), stresses));
  }

  /** Returns the damage of one year, against the Weibull scale or the lognormal median. */
  public double damagePerYear() {
    return mission.damage().total();
  }

  /** Returns the largest swing that was counted, in kelvin. */
  public double largestSwingK() {
    return mission.damage().largestSwingK();
  }

  /**
   * Returns the share of the damage from cycles with a fitted stress outside its tested range. It
   * is empty for a published curve, and if there is no cycle.
   */
  public OptionalDouble outsideTestedShare() {
    return Estimate.finite(mission.damage().outsideTestedShare());
  }

  private static String stressName(String name) {
    return Checks.choice("stress", name, STRESSES);
  }

  private static double positive(String name, double value) {
    return Checks.number(name, value, x -> x > 0, "finite and above zero");
  }

  private static int count(int devices) {
    Checks.require(devices > 0, "devices is " + devices + ", but must be at least 1");
    return devices;
  }

  /** Collects the profiles of a year. A builder may be changed and used again. */
  public static final class Builder {
    private final StressLaw law;
    private final List<StressLaw.Term> terms;
    private final double confidence;
    private final List<Profile> profiles = new ArrayList<>();
    private Rainflow.Counting counting = Rainflow.Counting.REPEATED;

    private Builder(StressLaw law, double confidence) {
      this.law = law;
      this.terms = new ArrayList<>(law.terms());
      this.confidence = confidence;
    }

    /** Adds a stress with an exponent from the literature. {@code at} is its value in the tests. */
    public Builder assumePower(String stress, double exponent, double at) {
      return assume(stress, StressTerm.Law.POWER, exponent, at);
    }

    /**
     * Adds a temperature with an activation energy in eV. {@code atC} is its value in the tests.
     */
    public Builder assumeArrhenius(String stress, double energyEv, double atC) {
      return assume(stress, StressTerm.Law.ARRHENIUS, energyEv, atC);
    }

    /**
     * Adds a profile that repeats. One pass lasts from its first time to its last, and the median
     * step more. The changes from one profile to another are not counted.
     *
     * @param timesS at least two times in seconds, which rise
     * @param tjC the junction's temperature at each time
     * @param hoursPerYear how long the profile runs in a year, which has 8766 hours
     */
    public Builder addProfile(double[] timesS, double[] tjC, double hoursPerYear) {
      double[] times = Checks.numbers("timesS", timesS, time -> true, "finite");
      double[] celsius =
          Checks.numbers(
              "tjC",
              tjC,
              value -> value > -273.15 && value <= 600,
              "above -273.15 and at most 600 °C");
      Checks.oneForEachTime("tjC", celsius.length, times.length);
      Checks.require(times.length > 1, "a profile needs at least two times");
      for (int i = 1; i < times.length; i++) {
        if (times[i] <= times[i - 1]) {
          throw new IllegalArgumentException("timesS[" + i + "] is not after the time before it");
        }
      }
      double hours =
          positive("hoursPerYear", hoursPerYear)
              + profiles.stream().mapToDouble(Profile::hoursPerYear).sum();
      Checks.require(
          hours <= Profile.LONGEST_YEAR_H,
          "the profiles have " + hours + " hours, which is more than a year");
      profiles.add(
          Profile.of(
              "profile " + (profiles.size() + 1),
              times.length,
              i -> times[i],
              i -> celsius[i],
              hoursPerYear,
              Map.of()));
      return this;
    }

    /** Counts each pass by itself, so that a swing which it leaves open is half a cycle. */
    public Builder countOnce() {
      counting = Rainflow.Counting.ONCE;
      return this;
    }

    /**
     * Counts the cycles and sums their damage.
     *
     * @throws IllegalArgumentException if there is no profile, if a stress is named twice, or if
     *     the life does not fall as {@code delta_tj_k} grows
     */
    public MissionLife compute() {
      Checks.require(!profiles.isEmpty(), "there is no profile");
      StressLaw whole =
          new StressLaw(law.reference(), List.copyOf(terms), law.tested(), law.summary());
      Checks.require(Set.copyOf(whole.names()).size() == terms.size(), "a stress is named twice");
      Checks.require(
          whole.swingCoefficient().orElse(0) < 0,
          "the law needs the stress " + SWING + ", with a coefficient below zero");
      return new MissionLife(whole, new Mission(whole, profiles, counting, confidence));
    }

    private Builder assume(String stress, StressTerm.Law kind, double coefficient, double at) {
      terms.add(
          new StressLaw.Term(
              StressTerm.unknown(stressName(stress), kind),
              Checks.number(
                  "the coefficient",
                  coefficient,
                  x -> StressLaw.isPlausible(kind, x),
                  "an exponent, or an energy in eV"),
              Checks.number("the value of " + stress, at, kind::allows, Checks.rule(kind)),
              true));
      return this;
    }
  }
}
