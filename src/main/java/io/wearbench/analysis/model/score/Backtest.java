package io.wearbench.analysis.model.score;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.Grouping;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.PathBuffer;
import io.wearbench.analysis.model.Prediction;
import io.wearbench.analysis.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Forecasts each worn-out device from its last reading before 20, 30, … 90 % of its life. The model
 * learns from the complete paths of the devices in other groups.
 */
public final class Backtest {
  private static final List<Integer> PERCENTS = List.of(20, 30, 40, 50, 60, 70, 80, 90);

  /** The score Q uses at most this many of a device's later readings, evenly spread. */
  private static final int MAX_LATER_READINGS = 50;

  /**
   * A device to forecast.
   *
   * @param readings all readings of the main indicator; {@code device} may hold a condensed form
   * @param knownAt gives the device as it was known at one of the {@link #times}
   * @param group devices of one group are not used as history for each other
   */
  public record Subject(
      ObservedDevice device,
      Series readings,
      DoubleFunction<ObservedDevice> knownAt,
      String group) {
    public static Subject of(ObservedDevice device, Series readings, String group) {
      DoubleFunction<ObservedDevice> knownAt =
          time -> device.mapPaths(whole -> PathBuffer.condense(readings.upTo(time)));
      return new Subject(device, readings, knownAt, group);
    }
  }

  /**
   * One forecast and its outcome.
   *
   * @param percent the percentage of life before which the last reading was taken, at {@code time}
   * @param laterReadings the number of later readings that were compared with the band
   * @param inBand how many of those readings lay inside the band
   */
  public record Trial(
      String device,
      int percent,
      double time,
      double life,
      Forecast forecast,
      int laterReadings,
      int inBand) {
    public double truth() {
      return life - time;
    }

    /** The relative error of the median. Infinite if there is no median. */
    public double relativeError() {
      return Math.abs(forecast.median().orElse(Double.POSITIVE_INFINITY) / truth() - 1);
    }
  }

  private Backtest() {}

  /** With {@code alone}, the model learns only from {@code history}, not from other subjects. */
  public static List<Trial> run(
      Forecaster model, List<Subject> subjects, History history, boolean alone) {
    List<Subject> wornOut = subjects.stream().filter(Backtest::woreOut).toList();
    List<Trial> trials = new ArrayList<>();
    for (var group : Grouping.by(wornOut, subject -> alone ? "" : subject.group).entrySet()) {
      List<ObservedDevice> training = new ArrayList<>(history.devices());
      for (Subject other : subjects) {
        if (!alone && !other.group.equals(group.getKey())) {
          training.add(other.device);
        }
      }
      Forecaster.Predictor predictor = model.learn(history.with(training));
      for (Subject subject : group.getValue()) {
        PERCENTS.forEach(percent -> trials.add(trial(predictor, subject, percent)));
      }
    }
    return trials;
  }

  /** The times at which a device with this life is forecast. */
  public static DoubleStream times(double life) {
    return PERCENTS.stream().mapToDouble(percent -> life * percent / 100);
  }

  /** A device that began past the threshold has no life to forecast, and does not count. */
  public static boolean woreOut(Subject subject) {
    return subject.device.end().isPresent()
        && subject.readings.size() > 0
        && subject.device.end().orElseThrow() > subject.readings.time(0);
  }

  private static Trial trial(Forecaster.Predictor predictor, Subject subject, int percent) {
    double life = subject.device.end().orElseThrow();
    Series all = subject.readings;
    ObservedDevice seen =
        subject.knownAt.apply(life * percent / 100).withLife(OptionalDouble.empty());
    int known = all.pointsUpTo(life * percent / 100);
    Prediction prediction = predictor.predict(seen);
    int ahead = all.pointsUpTo(life) - known;
    int later = Math.min(ahead, MAX_LATER_READINGS);
    int inBand = 0;
    for (int k = 1; k <= later && prediction.band().isPresent(); k++) {
      int index = known - 1 + (int) ((long) k * ahead / later);
      inBand += prediction.band().get().at(all.time(index)).contains(all.value(index)) ? 1 : 0;
    }
    return new Trial(seen.name(), percent, seen.age(), life, prediction.life(), later, inBand);
  }
}
