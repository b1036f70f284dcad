package io.wearbench.analysis.study;

import io.wearbench.analysis.forecast.Direction;
import io.wearbench.analysis.forecast.Specimen;
import io.wearbench.analysis.model.Grouping;
import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.PathSteps;
import io.wearbench.analysis.model.Regression;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.Trend;
import io.wearbench.analysis.model.wiener.Bootstrap;
import io.wearbench.analysis.model.wiener.Drift;
import io.wearbench.analysis.model.wiener.Exponents;
import io.wearbench.analysis.model.wiener.Goodness;
import io.wearbench.analysis.model.wiener.Shapley;
import io.wearbench.analysis.model.wiener.WienerFit;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A Wiener process fitted to some devices, with its bootstrap. A falling indicator is negated. */
public final class WienerStudy {
  /** With more conditions than this, no lifetime is computed for each. */
  private static final int MOST_CONDITIONS = 50;

  /** {@code share} is the fraction of each condition's devices that a resample draws. */
  public record Settings(
      OptionalDouble knownGamma, int resamples, double share, int paths, long seed) {}

  /** Some values of the factors, and the devices that were tested at them. */
  public record Condition(String name, Map<String, Double> factors, List<Specimen> units) {}

  /** A factor's entry in the ranking. */
  public record Rank(String factor, Interval share, boolean speedsUp) {}

  private final List<Specimen> units;
  private final Stresses factors;
  private final Settings settings;
  private final Direction direction;
  private final List<double[]> places;
  private final double[] lows;
  private final double[] ranges;
  private final List<WienerFit.Track> tracks;
  private final WienerFit fit;
  private final Bootstrap bootstrap;

  /** Each device must have every factor, and two readings or more. */
  public WienerStudy(Object source, List<Specimen> units, Stresses factors, Settings settings) {
    this.units = units;
    this.factors = factors;
    this.settings = settings;
    direction = Direction.ofChange(units.stream().map(Specimen::readings).toList());
    places = units.stream().map(unit -> factors.place(unit.stress())).toList();
    factors.require(source, places, "--factor");
    lows = indices().mapToDouble(j -> offset(j, Scaling.MIN_MAX)).toArray();
    ranges = indices().mapToDouble(j -> divisor(j, Scaling.MIN_MAX)).toArray();
    tracks = units.stream().map(this::track).toList();
    Optional<WienerFit> found = WienerFit.of(tracks, settings.knownGamma);
    if (found.isEmpty()) {
      throw new BadInputException(
          source,
          0,
          "the fit does not converge: a Wiener process needs an indicator that moves, and more"
              + " increments than it has parameters",
          "Give more readings, or fewer factors");
    }
    fit = found.get();
    var random = Statistics.random(settings.seed);
    bootstrap =
        Bootstrap.of(tracks, fit, settings.knownGamma, settings.resamples, settings.share, random);
  }

  public List<Specimen> units() {
    return units;
  }

  public Stresses factors() {
    return factors;
  }

  public Settings settings() {
    return settings;
  }

  public Direction direction() {
    return direction;
  }

  public WienerFit fit() {
    return fit;
  }

  public Bootstrap bootstrap() {
    return bootstrap;
  }

  public Goodness goodness() {
    return Goodness.of(fit, tracks);
  }

  public Interval interval(ToDoubleFunction<WienerFit> quantity) {
    return bootstrap.of(fit, quantity);
  }

  public double offset(int factor, Scaling scaling) {
    return scaling.offset(Regression.column(places, factor));
  }

  public double divisor(int factor, Scaling scaling) {
    return scaling.divisor(Regression.column(places, factor));
  }

  /** The intercept, and then the β of each factor. */
  public Map<String, Interval> betas(Scaling scaling) {
    double[] origin =
        indices().mapToDouble(j -> (offset(j, scaling) - lows[j]) / ranges[j]).toArray();
    Map<String, Interval> betas = new LinkedHashMap<>();
    betas.put(
        "intercept",
        interval(
            each -> each.intercept() + indices().mapToDouble(j -> each.beta(j) * origin[j]).sum()));
    for (int j : indices().toArray()) {
      Interval beta = interval(each -> each.beta(j));
      betas.put(factors.names().get(j), beta.map(value -> value * divisor(j, scaling) / ranges[j]));
    }
    return betas;
  }

  /** Ranks the factors, with the most important first. */
  public List<Rank> ranking() {
    List<List<Double>> tested = tracks.stream().map(WienerFit.Track::factors).toList();
    double[] shares = Shapley.shares(fit, tested);
    List<double[]> resampled =
        bootstrap.fits().stream().map(each -> Shapley.shares(each, tested)).toList();
    List<Rank> ranks = new ArrayList<>();
    for (int j = 0; j < shares.length; j++) {
      StressTerm term = factors.terms().get(j);
      Interval share = bootstrap.around(shares[j], Regression.column(resampled, j));
      boolean speedsUp = (fit.beta(j) > 0) != (term.law() == StressTerm.Law.ARRHENIUS);
      ranks.add(new Rank(term.name(), share, speedsUp));
    }
    ranks.sort(Comparator.comparingDouble(rank -> -rank.share.value()));
    return ranks;
  }

  /** A condition is named by its group if groups and conditions match, or else by its factors. */
  public List<Condition> conditions() {
    var alike = Grouping.by(units, unit -> scaled(unit.stress())).values();
    if (alike.size() > MOST_CONDITIONS) {
      return List.of();
    }
    boolean byGroup =
        units.stream().map(Specimen::group).distinct().count() == alike.size()
            && alike.stream()
                .allMatch(members -> members.stream().map(Specimen::group).distinct().count() == 1)
            && alike.size() < units.size();
    List<Condition> conditions = new ArrayList<>();
    for (List<Specimen> members : alike) {
      Map<String, Double> values = new TreeMap<>(members.get(0).stress());
      values.keySet().retainAll(factors.names());
      String name = byGroup ? members.get(0).group() : factors.describe(values);
      conditions.add(new Condition(values.isEmpty() ? "all" : name, values, members));
    }
    return conditions;
  }

  public Drift drift(WienerFit some, Map<String, Double> values) {
    return some.drift(scaled(values));
  }

  public List<String> warnings(Optional<Condition> use) {
    List<String> found = new ArrayList<>();
    if (settings.knownGamma.isEmpty()
        && (fit.exponent() == Exponents.LEAST || fit.exponent() == Exponents.MOST)) {
      found.add(
          "gamma lies on its bound of "
              + Words.figures(fit.gamma(), 3)
              + ", so the paths follow no power of time that the model allows");
    }
    for (int j = 0; j < factors.terms().size(); j++) {
      if (Math.abs(fit.beta(j)) == WienerFit.MOST_BETA) {
        found.add(
            "the beta of "
                + Words.quote(factors.names().get(j))
                + " lies on its bound, as when the units at one end of its range do not drift; the"
                + " data give its sign and not its size");
      }
    }
    List<Series> paths = tracks.stream().map(WienerFit.Track::path).toList();
    if (paths.stream().anyMatch(path -> new PathSteps(path).followASetting())) {
      found.add("some paths rise in similar steps, which suggests a changing setting and not wear");
    }
    List<String> contrary = new ArrayList<>();
    for (int i = 0; i < paths.size(); i++) {
      Series path = paths.get(i);
      boolean falls = path.size() >= Trend.FEWEST_POINTS && path.lastValue() < path.value(0);
      if (falls && Trend.of(path.map(value -> -value)).isPresent()) {
        contrary.add(units.get(i).name());
      }
    }
    if (!contrary.isEmpty()) {
      found.add(
          "some units drift the other way, which the model cannot follow; fit them separately: "
              + Words.quoteAll(contrary));
    }
    factors.entanglement(places).ifPresent(found::add);
    use.flatMap(condition -> factors.extrapolation(places, condition.factors))
        .ifPresent(found::add);
    long increments = paths.stream().mapToLong(path -> path.size() - 1).sum();
    found.addAll(goodness().objections(increments, paths.size()));
    if (settings.resamples > 0 && bootstrap.freedom() < Bootstrap.FEW_SPARE_UNITS) {
      String result =
          bootstrap.freedom() < 1 ? "there are no intervals" : "the intervals are too narrow";
      found.add("too few units share a condition for the bootstrap, so " + result);
    }
    if (bootstrap.lost() > 0) {
      found.add(
          bootstrap.lost()
              + " of "
              + settings.resamples
              + " resamples lost a condition that a factor needs, or had no fit, and are left out");
    }
    return found;
  }

  private List<Double> scaled(Map<String, Double> values) {
    double[] place = factors.place(values);
    return indices().mapToObj(j -> (place[j] - lows[j]) / ranges[j]).toList();
  }

  private IntStream indices() {
    return IntStream.range(0, factors.terms().size());
  }

  private WienerFit.Track track(Specimen unit) {
    return new WienerFit.Track(direction.rising(unit.readings()), scaled(unit.stress()), 1);
  }
}
