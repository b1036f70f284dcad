package io.wearbench.model.wiener;

import io.wearbench.model.Interval;
import io.wearbench.model.Regression;
import io.wearbench.model.Statistics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Fits to resamples of the units. Each condition is resampled by itself, so that none is lost, and
 * the draws are reweighted (Rao, Wu and Yue, Survey Methodology 18, 1992), so that neither a small
 * condition nor the sampling share shrinks or swells the scatter.
 *
 * @param lost how many resamples had no fit, or could not tell the factors apart
 * @param freedom units less strata
 */
public record Bootstrap(List<WienerFit> fits, int lost, int freedom) {
  private static final double CONFIDENCE = 0.95;

  /** With less freedom than this the resamples are too much alike. */
  public static final int FEW_SPARE_UNITS = 5;

  /** Units that are alone at their condition form one stratum. */
  public static Bootstrap of(
      List<WienerFit.Track> tracks,
      OptionalDouble knownGamma,
      int count,
      double share,
      UniformRandomProvider random) {
    Map<List<Double>, List<WienerFit.Track>> byCondition =
        tracks.stream()
            .collect(
                Collectors.groupingBy(
                    WienerFit.Track::factors, LinkedHashMap::new, Collectors.toList()));
    List<List<WienerFit.Track>> strata =
        Stream.concat(
                byCondition.values().stream().filter(units -> units.size() > 1),
                Stream.of(
                    byCondition.values().stream()
                        .filter(units -> units.size() == 1)
                        .flatMap(List::stream)
                        .toList()))
            .filter(units -> !units.isEmpty())
            .toList();
    int freedom = tracks.size() - Math.max(strata.size(), tracks.get(0).factors().size() + 1);
    int tries = freedom < 1 ? 0 : count;
    List<WienerFit> fits = new ArrayList<>();
    for (int i = 0; i < tries; i++) {
      List<WienerFit.Track> drawn = new ArrayList<>();
      strata.forEach(units -> drawn.addAll(draw(units, share, random)));
      if (tellsFactorsApart(drawn)) {
        WienerFit.of(drawn, knownGamma).ifPresent(fits::add);
      }
    }
    return new Bootstrap(fits, tries - fits.size(), freedom);
  }

  /**
   * Of values in the order of the fits: their percentiles, spread as Student's t is against the
   * normal.
   */
  public Interval around(double estimate, double[] values) {
    if (values.length == 0) {
      return new Interval(estimate, Double.NaN, Double.NaN);
    }
    double tail =
        Statistics.normalBelow(
            new TDistribution(null, freedom).inverseCumulativeProbability((1 - CONFIDENCE) / 2));
    double[] ends =
        Statistics.quantiles(
            values, DoubleStream.of(values).map(unused -> 1).toArray(), tail, 1 - tail);
    return new Interval(estimate, Math.min(estimate, ends[0]), Math.max(estimate, ends[1]));
  }

  public Interval of(WienerFit best, ToDoubleFunction<WienerFit> quantity) {
    return around(quantity.applyAsDouble(best), fits.stream().mapToDouble(quantity).toArray());
  }

  private static List<WienerFit.Track> draw(
      List<WienerFit.Track> units, double share, UniformRandomProvider random) {
    int size = units.size();
    if (size == 1) {
      return units;
    }
    // More than all but one would make weights negative.
    int draws = (int) Math.max(1, Math.min(size - 1, Math.round(share * size)));
    double pull = Math.sqrt(draws / (size - 1.0));
    int[] hits = new int[size];
    for (int i = 0; i < draws; i++) {
      hits[random.nextInt(size)]++;
    }
    return IntStream.range(0, size)
        .mapToObj(
            i ->
                new WienerFit.Track(
                    units.get(i).path(),
                    units.get(i).factors(),
                    1 - pull + pull * size * hits[i] / draws))
        .filter(track -> track.weight() > 0)
        .toList();
  }

  private static boolean tellsFactorsApart(List<WienerFit.Track> tracks) {
    List<double[]> places =
        tracks.stream()
            .map(WienerFit.Track::factors)
            .distinct()
            .map(factors -> factors.stream().mapToDouble(z -> z).toArray())
            .toList();
    return IntStream.range(0, places.get(0).length)
        .allMatch(j -> Regression.overlap(places, j) < 1);
  }
}
