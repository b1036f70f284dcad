package io.wearbench.analysis.model.wiener;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.Regression;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The fits to bootstrap resamples of the devices.
 *
 * @param lost the number of resamples that had no fit, or could not separate the factors
 * @param freedom the degrees of freedom of the scatter between devices
 */
public record Bootstrap(List<WienerFit> fits, int lost, int freedom) {
  private static final double CONFIDENCE = 0.95;

  /** Above this total for all devices, paths are thinned, which widens intervals a little. */
  private static final int MOST_READINGS = 5000;

  private static final int FEWEST_READINGS = 8;

  /** With fewer degrees of freedom than this, the resamples are too similar. */
  public static final int FEW_SPARE_UNITS = 5;

  /** {@code best} is the fit to the original tracks. */
  public static Bootstrap of(
      List<WienerFit.Track> tracks,
      WienerFit best,
      OptionalDouble knownGamma,
      int count,
      double share,
      UniformRandomProvider random) {
    int each = Math.max(FEWEST_READINGS, MOST_READINGS / tracks.size());
    List<WienerFit.Track> thin =
        tracks.stream()
            .map(track -> new WienerFit.Track(thinned(track.path(), each), track.factors(), 1))
            .toList();
    Resampler resampler = new Resampler(thin, best);
    int freedom = tracks.size() - Math.max(resampler.means(), tracks.get(0).factors().size() + 1);
    long[] seeds = random.longs(freedom < 1 ? 0 : count).toArray();
    List<WienerFit> fits =
        LongStream.of(seeds)
            .parallel()
            .mapToObj(seed -> resampler.draw(share, Statistics.random(seed)))
            .filter(Bootstrap::tellsFactorsApart)
            .flatMap(drawn -> best.again(drawn, knownGamma).stream())
            .toList();
    return new Bootstrap(centred(fits, best), seeds.length - fits.size(), freedom);
  }

  private static Series thinned(Series path, int most) {
    int kept = Math.min(most, path.size());
    return path.select(
        IntStream.range(0, kept)
            .map(i -> (int) ((long) i * (path.size() - 1) / (kept - 1)))
            .toArray());
  }

  /** Centres the fits on the best fit, because thinning and borrowed residuals bias them all. */
  private static List<WienerFit> centred(List<WienerFit> fits, WienerFit best) {
    ToDoubleFunction<ToDoubleFunction<WienerFit>> shift =
        quantity ->
            quantity.applyAsDouble(best)
                - Statistics.median(fits.stream().mapToDouble(quantity).toArray());
    double[] rises =
        Statistics.tabulate(
            best.logRises().size(), j -> shift.applyAsDouble(fit -> fit.logRises().get(j)));
    double bend = Math.exp(shift.applyAsDouble(fit -> Math.log(fit.exponent())));
    double scatter = Math.exp(shift.applyAsDouble(fit -> Math.log(fit.sigma())));
    double start = shift.applyAsDouble(WienerFit::startMean);
    double spread = shift.applyAsDouble(WienerFit::startSpread);
    List<WienerFit> centred = new ArrayList<>();
    for (WienerFit fit : fits) {
      centred.add(
          new WienerFit(
              IntStream.range(0, rises.length)
                  .mapToObj(j -> fit.logRises().get(j) + rises[j])
                  .toList(),
              fit.span(),
              fit.exponent() * bend,
              fit.sigma() * scatter,
              fit.startMean() + start,
              Math.max(0, fit.startSpread() + spread),
              fit.logLikelihood()));
    }
    return centred;
  }

  /** The percentile interval of one value for each fit, widened from normal to Student's t. */
  public Interval around(double estimate, double[] values) {
    if (values.length == 0) {
      return new Interval(estimate, Double.NaN, Double.NaN);
    }
    double tail = Statistics.normalBelow(Statistics.studentQuantile((1 - CONFIDENCE) / 2, freedom));
    double[] ends = Statistics.plainQuantiles(values, tail, 1 - tail);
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
