package io.wearbench.analysis.model.wiener;

import io.wearbench.analysis.model.Grouping;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws resamples of the devices. Each condition is resampled separately, so that none is lost. The
 * draws are reweighted (the Rao-Wu bootstrap), so that the scatter depends neither on the size of a
 * condition nor on the sampling fraction.
 *
 * <p>A few devices cannot show their own scatter. So small conditions form one stratum, in which
 * every device keeps some weight. Each of them takes the error of its mean from all residuals.
 */
final class Resampler {
  private static final int SMALL_BELOW = 5;

  private final WienerFit fit;
  private final List<List<WienerFit.Track>> large;
  private final List<List<WienerFit.Track>> small;

  /** σ² about each device's own rise. */
  private final double within;

  /** The additional variance of a device's rise, relative to the square of the rise. */
  private final double between;

  /** Each device's rise minus its condition's, over {@link #deviation}. Empty if too few. */
  private final double[] residuals;

  Resampler(List<WienerFit.Track> tracks, WienerFit fit) {
    this.fit = fit;
    var conditions = Grouping.by(tracks, WienerFit.Track::factors).values();
    boolean lends =
        conditions.size() > 1 && tracks.size() - conditions.size() >= Bootstrap.FEW_SPARE_UNITS;
    List<List<WienerFit.Track>> lenders =
        conditions.stream().filter(units -> lends && units.size() > 1).toList();
    within =
        tracks.stream().mapToDouble(unit -> rise(unit).squares()).sum()
            / Math.max(1, tracks.stream().mapToDouble(unit -> unit.path().size() - 2).sum());
    double excess = 0;
    double squares = 0;
    for (List<WienerFit.Track> units : lenders) {
      excess +=
          StatUtils.sumSq(gaps(units))
              - units.stream().mapToDouble(unit -> within / rise(unit).information()).sum();
      squares += units.size() * Math.pow(size(units), 2);
    }
    between = excess > 0 ? excess / squares : 0;
    residuals =
        lenders.stream().flatMapToDouble(this::residuals).filter(Double::isFinite).toArray();
    large = conditions.stream().filter(units -> units.size() >= SMALL_BELOW).toList();
    small = conditions.stream().filter(units -> units.size() < SMALL_BELOW).toList();
  }

  /** The number of means about which the scatter is measured. */
  int means() {
    return large.size() + (residuals.length > 0 ? small.size() : Math.min(1, small.size()));
  }

  List<WienerFit.Track> draw(double share, UniformRandomProvider random) {
    List<WienerFit.Track> all = new ArrayList<>();
    // With n − 1 draws some weights become zero. More draws would make weights negative.
    large.forEach(units -> all.addAll(reweighted(units, share, units.size() - 1, random)));
    List<WienerFit.Track> pool = small.stream().flatMap(List::stream).toList();
    List<WienerFit.Track> drawn = reweighted(pool, share, pool.size() - 2, random);
    int from = 0;
    for (List<WienerFit.Track> units : small) {
      List<WienerFit.Track> own = drawn.subList(from, from + units.size());
      all.addAll(residuals.length > 0 ? borrowing(units, own, random) : own);
      from += units.size();
    }
    all.removeIf(track -> track.weight() == 0);
    return all;
  }

  private static List<WienerFit.Track> reweighted(
      List<WienerFit.Track> units, double share, int most, UniformRandomProvider random) {
    int size = units.size();
    if (size < 2) {
      return units;
    }
    int draws = (int) Math.max(1, Math.min(most, Math.round(share * size)));
    double pull = Math.sqrt(draws / (size - 1.0));
    int[] hits = new int[size];
    for (int i = 0; i < draws; i++) {
      hits[random.nextInt(size)]++;
    }
    List<WienerFit.Track> tracks = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      double weight = 1 - pull + pull * size * hits[i] / draws;
      tracks.add(new WienerFit.Track(units.get(i).path(), units.get(i).factors(), weight));
    }
    return tracks;
  }

  /** Shifts the drawn paths to the condition's own rise plus a mean of borrowed residuals. */
  private List<WienerFit.Track> borrowing(
      List<WienerFit.Track> units, List<WienerFit.Track> drawn, UniformRandomProvider random) {
    double size = size(units);
    double error = 0;
    double information = 0;
    for (WienerFit.Track unit : units) {
      double residual = residuals[random.nextInt(residuals.length)];
      error += rise(unit).information() * deviation(unit, size) * residual;
      information += rise(unit).information();
    }
    double shift = size + error / information - size(drawn);
    Drift extra = new Drift(Double.isFinite(shift) ? shift : 0, fit.span(), fit.exponent(), 0);
    return drawn.stream()
        .map(unit -> new WienerFit.Track(extra.addedTo(unit.path()), unit.factors(), unit.weight()))
        .toList();
  }

  private DoubleStream residuals(List<WienerFit.Track> units) {
    double size = size(units);
    double[] gaps = gaps(units);
    return IntStream.range(0, gaps.length)
        .mapToDouble(i -> gaps[i] / deviation(units.get(i), size));
  }

  /** Each device's rise minus the mean rise, with Bessel's correction. */
  private double[] gaps(List<WienerFit.Track> units) {
    double size = size(units);
    double correction = Math.sqrt(units.size() / (units.size() - 1.0));
    return units.stream().mapToDouble(unit -> (rise(unit).size() - size) * correction).toArray();
  }

  /** The standard deviation of a device's rise, at a condition with mean rise {@code size}. */
  private double deviation(WienerFit.Track unit, double size) {
    return Math.sqrt(within / rise(unit).information() + between * size * size);
  }

  private double size(List<WienerFit.Track> units) {
    double sum = 0;
    double information = 0;
    for (WienerFit.Track unit : units) {
      Rise own = rise(unit);
      sum += unit.weight() * own.information() * own.size();
      information += unit.weight() * own.information();
    }
    return sum / information;
  }

  private Rise rise(WienerFit.Track unit) {
    return Rise.of(unit.path(), fit.span(), fit.exponent());
  }
}
