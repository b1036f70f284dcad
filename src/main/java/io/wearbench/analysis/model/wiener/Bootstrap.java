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
 * @param discarded the number of resamples that had no fit, or could not separate the factors
 * @param degreesOfFreedom the degrees of freedom of the scatter between devices
 */
public record Bootstrap(List<WienerFit> fits, int discarded, int degreesOfFreedom) {
  private static final double CONFIDENCE = 0.95;

  /** Above this total for all devices, paths are thinned, which widens intervals a little. */
  private static final int MAX_READINGS = 5000;

  private static final int MIN_READINGS = 8;

  /** With fewer degrees of freedom than this, the resamples are too similar. */
  public static final int MIN_RELIABLE_DOF = 5;

  /** {@code best} is the fit to the original tracks. */
  public static Bootstrap of(
      List<WienerFit.Track> tracks,
      WienerFit best,
      OptionalDouble knownGamma,
      int count,
      double fraction,
      UniformRandomProvider random) {
    int perDevice = Math.max(MIN_READINGS, MAX_READINGS / tracks.size());
    List<WienerFit.Track> thin =
        tracks.stream()
            .map(track -> new WienerFit.Track(thinned(track.path(), perDevice), track.factors(), 1))
            .toList();
    Resampler resampler = new Resampler(thin, best);
    int dof = tracks.size() - Math.max(resampler.means(), tracks.get(0).factors().size() + 1);
    long[] seeds = random.longs(dof < 1 ? 0 : count).toArray();
    List<WienerFit> fits =
        LongStream.of(seeds)
            .parallel()
            .mapToObj(seed -> resampler.draw(fraction, Statistics.random(seed)))
            .filter(Bootstrap::separatesFactors)
            .flatMap(drawn -> best.refit(drawn, knownGamma).stream())
            .toList();
    return new Bootstrap(centred(fits, best), seeds.length - fits.size(), dof);
  }

  private static Series thinned(Series path, int maxPoints) {
    int kept = Math.min(maxPoints, path.size());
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
    double exponentRatio = Math.exp(shift.applyAsDouble(fit -> Math.log(fit.exponent())));
    double sigmaRatio = Math.exp(shift.applyAsDouble(fit -> Math.log(fit.sigma())));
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
              fit.exponent() * exponentRatio,
              fit.sigma() * sigmaRatio,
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
    double tail =
        Statistics.normalCdf(Statistics.studentQuantile((1 - CONFIDENCE) / 2, degreesOfFreedom));
    double[] ends = Statistics.unweightedQuantiles(values, tail, 1 - tail);
    return new Interval(estimate, Math.min(estimate, ends[0]), Math.max(estimate, ends[1]));
  }

  public Interval of(WienerFit best, ToDoubleFunction<WienerFit> quantity) {
    return around(quantity.applyAsDouble(best), fits.stream().mapToDouble(quantity).toArray());
  }

  private static boolean separatesFactors(List<WienerFit.Track> tracks) {
    List<double[]> covariateRows =
        tracks.stream()
            .map(WienerFit.Track::factors)
            .distinct()
            .map(factors -> factors.stream().mapToDouble(z -> z).toArray())
            .toList();
    return IntStream.range(0, covariateRows.get(0).length)
        .allMatch(j -> Regression.collinearity(covariateRows, j) < 1);
  }
}
