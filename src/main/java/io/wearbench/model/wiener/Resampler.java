package io.wearbench.model.wiener;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws resamples of the units. Each condition is resampled by itself, so that none is lost, and
 * the draws are reweighted (Rao, Wu and Yue, Survey Methodology 18, 1992), so that neither the size
 * of a condition nor the sampling share shrinks or swells the scatter.
 *
 * <p>Two or three units cannot show how far their mean may be off, so a small condition borrows
 * that from the residuals of all. Where nothing can be borrowed, units that are alone form one
 * stratum.
 */
final class Resampler {
  private static final int SMALL_BELOW = 5;

  private final WienerFit fit;
  private final List<List<WienerFit.Track>> strata;

  /** Each unit's rise less its condition's, on a common scale. Empty if too few to lend. */
  private final double[] residuals;

  Resampler(List<WienerFit.Track> tracks, WienerFit fit) {
    this.fit = fit;
    Collection<List<WienerFit.Track>> conditions =
        tracks.stream()
            .collect(
                Collectors.groupingBy(
                    WienerFit.Track::factors, LinkedHashMap::new, Collectors.toList()))
            .values();
    boolean lends =
        conditions.size() > 1 && tracks.size() - conditions.size() >= Bootstrap.FEW_SPARE_UNITS;
    residuals =
        conditions.stream()
            .filter(units -> lends && units.size() > 1)
            .flatMapToDouble(this::residuals)
            .filter(Double::isFinite)
            .toArray();
    strata =
        Stream.concat(
                conditions.stream().filter(units -> lends || units.size() > 1),
                Stream.of(
                    conditions.stream()
                        .filter(units -> !lends && units.size() == 1)
                        .flatMap(List::stream)
                        .toList()))
            .filter(units -> !units.isEmpty())
            .toList();
  }

  int strata() {
    return strata.size();
  }

  List<WienerFit.Track> draw(double share, UniformRandomProvider random) {
    List<WienerFit.Track> all = new ArrayList<>();
    for (List<WienerFit.Track> units : strata) {
      List<WienerFit.Track> drawn = reweighted(units, share, random);
      all.addAll(
          units.size() < SMALL_BELOW && residuals.length > 0
              ? borrowing(units, drawn, random)
              : drawn);
    }
    return all;
  }

  private static List<WienerFit.Track> reweighted(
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

  /**
   * Moves the drawn paths together, to the condition's own rise plus a mean of borrowed residuals.
   */
  private List<WienerFit.Track> borrowing(
      List<WienerFit.Track> units, List<WienerFit.Track> drawn, UniformRandomProvider random) {
    double error = 0;
    double information = 0;
    for (WienerFit.Track unit : units) {
      error += Math.sqrt(rise(unit).information()) * residuals[random.nextInt(residuals.length)];
      information += rise(unit).information();
    }
    double shift = size(units) + error / information - size(drawn);
    Drift extra = new Drift(Double.isFinite(shift) ? shift : 0, fit.span(), fit.exponent(), 0);
    return drawn.stream()
        .map(unit -> new WienerFit.Track(extra.addedTo(unit.path()), unit.factors(), unit.weight()))
        .toList();
  }

  private DoubleStream residuals(List<WienerFit.Track> units) {
    double mean = size(units);
    return units.stream()
        .map(this::rise)
        .mapToDouble(
            own ->
                (own.size() - mean)
                    * Math.sqrt(own.information() * units.size() / (units.size() - 1)));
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
