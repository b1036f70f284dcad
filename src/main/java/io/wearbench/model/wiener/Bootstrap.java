package io.wearbench.model.wiener;

import io.wearbench.model.Interval;
import io.wearbench.model.Regression;
import io.wearbench.model.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Fits to resamples of the units.
 *
 * @param lost how many resamples had no fit, or could not tell the factors apart
 * @param freedom that of the scatter between units
 */
public record Bootstrap(List<WienerFit> fits, int lost, int freedom) {
  private static final double CONFIDENCE = 0.95;

  /** With less freedom than this the resamples are too much alike. */
  public static final int FEW_SPARE_UNITS = 5;

  /** {@code best} is the fit to the tracks themselves. */
  public static Bootstrap of(
      List<WienerFit.Track> tracks,
      WienerFit best,
      OptionalDouble knownGamma,
      int count,
      double share,
      UniformRandomProvider random) {
    Resampler resampler = new Resampler(tracks, best);
    int freedom = tracks.size() - Math.max(resampler.means(), tracks.get(0).factors().size() + 1);
    int tries = freedom < 1 ? 0 : count;
    List<WienerFit> fits = new ArrayList<>();
    for (int i = 0; i < tries; i++) {
      List<WienerFit.Track> drawn = resampler.draw(share, random);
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
