package io.wearbench.app.study;

import io.wearbench.analysis.forecast.Direction;
import io.wearbench.analysis.forecast.TableDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Trend;
import io.wearbench.analysis.model.gamma.GammaFit;
import io.wearbench.analysis.model.gamma.GammaProcess;
import io.wearbench.analysis.model.gamma.TimeLaw;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A gamma process that is fitted to the paths of several devices. */
public record GammaResult(List<TableDevice> devices, Direction direction, GammaFit fit) {
  private static final int CURVE_STEPS = 100;

  /** The life of a new device. 95 % of devices lie between {@code lower} and {@code upper}. */
  public record Lifetime(
      double median, double lower, double upper, double mean, List<CurvePoint> curve) {}

  /** A point of the life distribution. The components' names are JSON keys. */
  public record CurvePoint(double density, double reliability, double time) {}

  /** A device's estimated level without noise. The components' names are JSON keys. */
  public record State(double time, String unit, double value) {}

  public static GammaResult of(
      PathSource data, TimeLaw law, boolean noNoise, long seed, Messages messages)
      throws IOException {
    List<TableDevice> devices =
        data.readDevices(messages).stream().filter(device -> device.readings().size() > 0).toList();
    List<Series> readings = devices.stream().map(TableDevice::readings).toList();
    Direction direction = Direction.ofChange(readings);
    List<Series> paths = readings.stream().map(direction::rising).toList();
    Optional<GammaFit> found =
        noNoise
            ? GammaFit.withoutNoise(paths, law)
            : GammaFit.of(paths, law, GammaFit.Effort.THOROUGH, seed);
    if (found.isEmpty()) {
      String needed = "an indicator that moves, and " + GammaFit.MIN_INCREMENTS + " increments";
      throw data.error("a gamma process needs " + needed + " of it", "Give more readings");
    }
    GammaFit fit = found.get();
    if (paths.stream()
        .allMatch(path -> path.size() >= Trend.MIN_POINTS && Trend.of(path).isEmpty())) {
      messages.warn("no unit shows a trend, so the parameters describe noise");
    }
    long skipped = 0;
    for (int i = 0; i < paths.size(); i++) {
      skipped += Math.max(0, paths.get(i).size() - 1 - fit.states().get(i).size());
    }
    if (noNoise && skipped > 0) {
      messages.warn(
          Words.count(skipped, "reading")
              + " did not go past an earlier one, which only noise can explain; they are left out");
    }
    for (String name : fit.onBounds()) {
      String meaning =
          name.equals("kappa")
              ? ": the units show no difference in scale, so only lambda / kappa is known"
              : ", so the data do not determine it";
      messages.warn(name + " ran to the end of its range" + meaning);
    }
    return new GammaResult(devices, direction, fit);
  }

  /** The distribution of the time that the indicator takes to change by this positive amount. */
  public Lifetime lifetime(double change) {
    if (change == 0) {
      throw new BadInputException(
          "--threshold",
          0,
          "a change of zero takes no time",
          "Give the change at which a unit has worn out");
    }
    GammaProcess process = fit.process();
    double timeScale =
        devices.stream().mapToDouble(device -> device.readings().lastTime()).max().orElseThrow();
    List<GammaProcess.State> start = List.of(new GammaProcess.State(0, 0, 0));
    double end = process.remainingLife(start, change, 0.999, timeScale);
    List<CurvePoint> curve = new ArrayList<>();
    for (int i = 1; i <= CURVE_STEPS && Double.isFinite(end) && end > 0; i++) {
      double time = end * i / CURVE_STEPS;
      double density = process.remainingLifeDensity(start, change, time);
      curve.add(new CurvePoint(density, process.probabilityBelow(start, change, time), time));
    }
    return new Lifetime(
        process.remainingLife(start, change, 0.5, timeScale),
        process.remainingLife(start, change, 0.025, timeScale),
        process.remainingLife(start, change, 0.975, timeScale),
        process.meanRemainingLife(start, change, timeScale),
        curve);
  }

  public List<State> states() {
    List<State> states = new ArrayList<>();
    for (int i = 0; i < devices.size(); i++) {
      Series levels = direction.rising(fit.states().get(i));
      for (int k = 0; k < levels.size(); k++) {
        states.add(new State(levels.time(k), devices.get(i).name(), levels.value(k)));
      }
    }
    return states;
  }
}
