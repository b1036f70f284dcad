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
    boolean canBorrow =
        conditions.size() > 1 && tracks.size() - conditions.size() >= Bootstrap.MIN_RELIABLE_DOF;
    List<List<WienerFit.Track>> lenders =
        conditions.stream().filter(devices -> canBorrow && devices.size() > 1).toList();
    within =
        tracks.stream().mapToDouble(device -> rise(device).squares()).sum()
            / Math.max(1, tracks.stream().mapToDouble(device -> device.path().size() - 2).sum());
    double excess = 0;
    double squares = 0;
    for (List<WienerFit.Track> devices : lenders) {
      excess +=
          StatUtils.sumSq(gaps(devices))
              - devices.stream().mapToDouble(device -> within / rise(device).information()).sum();
      squares += devices.size() * Math.pow(size(devices), 2);
    }
    between = excess > 0 ? excess / squares : 0;
    residuals =
        lenders.stream().flatMapToDouble(this::residuals).filter(Double::isFinite).toArray();
    large = conditions.stream().filter(devices -> devices.size() >= SMALL_BELOW).toList();
    small = conditions.stream().filter(devices -> devices.size() < SMALL_BELOW).toList();
  }

  /** The number of means about which the scatter is measured. */
  int means() {
    return large.size() + (residuals.length > 0 ? small.size() : Math.min(1, small.size()));
  }

  List<WienerFit.Track> draw(double fraction, UniformRandomProvider random) {
    List<WienerFit.Track> all = new ArrayList<>();
    // With n − 1 draws some weights become zero. More draws would make weights negative.
    large.forEach(devices -> all.addAll(reweighted(devices, fraction, devices.size() - 1, random)));
    List<WienerFit.Track> pool = small.stream().flatMap(List::stream).toList();
    List<WienerFit.Track> drawn = reweighted(pool, fraction, pool.size() - 2, random);
    int from = 0;
    for (List<WienerFit.Track> devices : small) {
      List<WienerFit.Track> own = drawn.subList(from, from + devices.size());
      all.addAll(residuals.length > 0 ? borrowing(devices, own, random) : own);
      from += devices.size();
    }
    all.removeIf(track -> track.weight() == 0);
    return all;
  }

  private static List<WienerFit.Track> reweighted(
      List<WienerFit.Track> devices, double fraction, int maxDraws, UniformRandomProvider random) {
    int size = devices.size();
    if (size < 2) {
      return devices;
    }
    int draws = (int) Math.max(1, Math.min(maxDraws, Math.round(fraction * size)));
    double rescaling = Math.sqrt(draws / (size - 1.0));
    int[] hits = new int[size];
    for (int i = 0; i < draws; i++) {
      hits[random.nextInt(size)]++;
    }
    List<WienerFit.Track> tracks = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      double weight = 1 - rescaling + rescaling * size * hits[i] / draws;
      tracks.add(new WienerFit.Track(devices.get(i).path(), devices.get(i).factors(), weight));
    }
    return tracks;
  }

  /** Shifts the drawn paths to the condition's own rise plus a mean of borrowed residuals. */
  private List<WienerFit.Track> borrowing(
      List<WienerFit.Track> devices, List<WienerFit.Track> drawn, UniformRandomProvider random) {
    double size = size(devices);
    double error = 0;
    double information = 0;
    for (WienerFit.Track device : devices) {
      double residual = residuals[random.nextInt(residuals.length)];
      error += rise(device).information() * deviation(device, size) * residual;
      information += rise(device).information();
    }
    double shift = size + error / information - size(drawn);
    Drift extra = new Drift(Double.isFinite(shift) ? shift : 0, fit.span(), fit.exponent(), 0);
    return drawn.stream()
        .map(
            device ->
                new WienerFit.Track(
                    extra.addedTo(device.path()), device.factors(), device.weight()))
        .toList();
  }

  private DoubleStream residuals(List<WienerFit.Track> devices) {
    double size = size(devices);
    double[] gaps = gaps(devices);
    return IntStream.range(0, gaps.length)
        .mapToDouble(i -> gaps[i] / deviation(devices.get(i), size));
  }

  /** Each device's rise minus the mean rise, with Bessel's correction. */
  private double[] gaps(List<WienerFit.Track> devices) {
    double size = size(devices);
    double correction = Math.sqrt(devices.size() / (devices.size() - 1.0));
    return devices.stream()
        .mapToDouble(device -> (rise(device).size() - size) * correction)
        .toArray();
  }

  /** The standard deviation of a device's rise, at a condition with mean rise {@code size}. */
  private double deviation(WienerFit.Track device, double size) {
    return Math.sqrt(within / rise(device).information() + between * size * size);
  }

  private double size(List<WienerFit.Track> devices) {
    double sum = 0;
    double information = 0;
    for (WienerFit.Track device : devices) {
      RiseFit own = rise(device);
      sum += device.weight() * own.information() * own.size();
      information += device.weight() * own.information();
    }
    return sum / information;
  }

  private RiseFit rise(WienerFit.Track device) {
    return RiseFit.of(device.path(), fit.span(), fit.exponent());
  }
}
