package io.wearbench.analysis.study;

import io.wearbench.analysis.forecast.Direction;
import io.wearbench.analysis.forecast.TableDevice;
import io.wearbench.analysis.model.Grouping;
import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.Regression;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StepDetector;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.Trend;
import io.wearbench.analysis.model.wiener.Bootstrap;
import io.wearbench.analysis.model.wiener.Drift;
import io.wearbench.analysis.model.wiener.ExponentSearch;
import io.wearbench.analysis.model.wiener.GoodnessOfFit;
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
  private static final int MAX_CONDITIONS = 50;

  /** {@code fraction} is the fraction of each condition's devices that a resample draws. */
  public record Settings(
      OptionalDouble knownGamma, int resamples, double fraction, int paths, long seed) {}

  /** Some values of the factors, and the devices that were tested at them. */
  public record Condition(String name, Map<String, Double> factors, List<TableDevice> devices) {}

  /** A factor's entry in the ranking. */
  public record Rank(String factor, Interval fraction, boolean speedsUp) {}

  private final List<TableDevice> devices;
  private final Stresses factors;
  private final Settings settings;
  private final Direction direction;
  private final List<double[]> covariateRows;
  private final double[] lows;
  private final double[] ranges;
  private final List<WienerFit.Track> tracks;
  private final WienerFit fit;
  private final Bootstrap bootstrap;

  /** Each device must have every factor, and two readings or more. */
  public WienerStudy(
      Object source, List<TableDevice> devices, Stresses factors, Settings settings) {
    this.devices = devices;
    this.factors = factors;
    this.settings = settings;
    direction = Direction.ofChange(devices.stream().map(TableDevice::readings).toList());
    covariateRows = devices.stream().map(device -> factors.covariates(device.stress())).toList();
    factors.require(source, covariateRows, "--factor", "");
    lows = indices().mapToDouble(j -> offset(j, Scaling.MIN_MAX)).toArray();
    ranges = indices().mapToDouble(j -> divisor(j, Scaling.MIN_MAX)).toArray();
    tracks = devices.stream().map(this::track).toList();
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
        Bootstrap.of(
            tracks, fit, settings.knownGamma, settings.resamples, settings.fraction, random);
  }

  public List<TableDevice> devices() {
    return devices;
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

  public GoodnessOfFit goodness() {
    return GoodnessOfFit.of(fit, tracks);
  }

  public Interval interval(ToDoubleFunction<WienerFit> quantity) {
    return bootstrap.of(fit, quantity);
  }

  public double offset(int factor, Scaling scaling) {
    return scaling.offset(Regression.column(covariateRows, factor));
  }

  public double divisor(int factor, Scaling scaling) {
    return scaling.divisor(Regression.column(covariateRows, factor));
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
    double[] fractions = Shapley.fractions(fit, tested);
    List<double[]> resampled =
        bootstrap.fits().stream().map(each -> Shapley.fractions(each, tested)).toList();
    List<Rank> ranks = new ArrayList<>();
    for (int j = 0; j < fractions.length; j++) {
      StressTerm term = factors.terms().get(j);
      Interval fraction = bootstrap.around(fractions[j], Regression.column(resampled, j));
      boolean speedsUp = (fit.beta(j) > 0) != (term.law() == StressTerm.Law.ARRHENIUS);
      ranks.add(new Rank(term.name(), fraction, speedsUp));
    }
    ranks.sort(Comparator.comparingDouble(rank -> -rank.fraction.value()));
    return ranks;
  }

  /** A condition is named by its group if groups and conditions match, or else by its factors. */
  public List<Condition> conditions() {
    var groups = Grouping.by(devices, device -> scaled(device.stress())).values();
    if (groups.size() > MAX_CONDITIONS) {
      return List.of();
    }
    boolean byGroup =
        devices.stream().map(TableDevice::group).distinct().count() == groups.size()
            && groups.stream()
                .allMatch(
                    members -> members.stream().map(TableDevice::group).distinct().count() == 1)
            && groups.size() < devices.size();
    List<Condition> conditions = new ArrayList<>();
    for (List<TableDevice> members : groups) {
      Map<String, Double> values = new TreeMap<>(members.get(0).stress());
      values.keySet().retainAll(factors.names());
      String name = byGroup ? members.get(0).group() : factors.describe(values);
      conditions.add(new Condition(values.isEmpty() ? "all" : name, values, members));
    }
    return conditions;
  }

  public Drift drift(WienerFit model, Map<String, Double> values) {
    return model.drift(scaled(values));
  }

  public List<String> warnings(Optional<Condition> use) {
    List<String> found = new ArrayList<>();
    if (settings.knownGamma.isEmpty()
        && (fit.exponent() == ExponentSearch.MIN || fit.exponent() == ExponentSearch.MAX)) {
      found.add(
          "gamma lies on its bound of "
              + Words.figures(fit.gamma(), 3)
              + ", so the paths follow no power of time that the model allows");
    }
    for (int j = 0; j < factors.terms().size(); j++) {
      if (Math.abs(fit.beta(j)) == WienerFit.MAX_BETA) {
        found.add(
            "the beta of "
                + Words.quote(factors.names().get(j))
                + " lies on its bound, as when the units at one end of its range do not drift; the"
                + " data give its sign and not its size");
      }
    }
    List<Series> paths = tracks.stream().map(WienerFit.Track::path).toList();
    if (paths.stream().anyMatch(path -> new StepDetector(path).looksLikeSettingChanges())) {
      found.add("some paths rise in similar steps, which suggests a changing setting and not wear");
    }
    List<String> opposite = new ArrayList<>();
    for (int i = 0; i < paths.size(); i++) {
      Series path = paths.get(i);
      boolean falls = path.size() >= Trend.MIN_POINTS && path.lastValue() < path.value(0);
      if (falls && Trend.of(path.map(value -> -value)).isPresent()) {
        opposite.add(devices.get(i).name());
      }
    }
    if (!opposite.isEmpty()) {
      found.add(
          "some units drift the other way, which the model cannot follow; fit them separately: "
              + Words.quoteAll(opposite));
    }
    factors.collinearityWarning(covariateRows).ifPresent(found::add);
    use.flatMap(condition -> factors.extrapolationWarning(covariateRows, condition.factors))
        .ifPresent(found::add);
    long increments = paths.stream().mapToLong(path -> path.size() - 1).sum();
    found.addAll(goodness().warnings(increments, paths.size()));
    if (settings.resamples > 0 && bootstrap.degreesOfFreedom() < Bootstrap.MIN_RELIABLE_DOF) {
      String result =
          bootstrap.degreesOfFreedom() < 1
              ? "there are no intervals"
              : "the intervals are too narrow";
      found.add("too few units share a condition for the bootstrap, so " + result);
    }
    if (bootstrap.discarded() > 0) {
      found.add(
          bootstrap.discarded()
              + " of "
              + settings.resamples
              + " resamples lost a condition that a factor needs, or had no fit, and are left out");
    }
    return found;
  }

  private List<Double> scaled(Map<String, Double> values) {
    double[] covariates = factors.covariates(values);
    return indices().mapToObj(j -> (covariates[j] - lows[j]) / ranges[j]).toList();
  }

  private IntStream indices() {
    return IntStream.range(0, factors.terms().size());
  }

  private WienerFit.Track track(TableDevice device) {
    return new WienerFit.Track(direction.rising(device.readings()), scaled(device.stress()), 1);
  }
}
