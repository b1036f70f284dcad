package io.wearbench.analysis.model.score;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Outlook;
import io.wearbench.analysis.model.PathBuffer;
import io.wearbench.analysis.model.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Forecasts each unit that wore out from the last reading before 20, 30, … 90 % of its life. The
 * model learns from the units of the other groups, whole.
 */
public final class Backtest {
  private static final List<Integer> PERCENTS = List.of(20, 30, 40, 50, 60, 70, 80, 90);

  /** Q looks at no more of a unit's later readings than this, evenly spread. */
  private static final int MOST_LATER_READINGS = 50;

  /**
   * A unit to forecast.
   *
   * @param readings all of them, of which {@code unit} may hold a condensed form
   * @param seenBy its path as it was known at one of the {@link #times}
   * @param group units of one group do not teach each other
   */
  public record Subject(
      ObservedDevice unit, Series readings, DoubleFunction<Series> seenBy, String group) {
    public static Subject of(ObservedDevice unit, Series readings, String group) {
      return new Subject(unit, readings, time -> PathBuffer.condense(readings.upTo(time)), group);
    }
  }

  /**
   * One forecast, and how it came out.
   *
   * @param percent of the unit's life, before which its last reading lay, at {@code time}
   * @param later how many later readings were held against the band, of which it held {@code held}
   */
  public record Trial(
      String unit, int percent, double time, double life, Forecast forecast, int later, int held) {
    public double truth() {
      return life - time;
    }

    /** Of the median. Infinite if there is none. */
    public double relativeError() {
      return Math.abs(forecast.median().orElse(Double.POSITIVE_INFINITY) / truth() - 1);
    }
  }

  private Backtest() {}

  /** With {@code alone}, the subjects do not teach each other, and only {@code history} does. */
  public static List<Trial> run(
      Forecaster model, List<Subject> subjects, History history, boolean alone) {
    Map<String, List<Subject>> groups = new LinkedHashMap<>();
    subjects.stream()
        .filter(Backtest::woreOut)
        .forEach(
            subject ->
                groups
                    .computeIfAbsent(alone ? "" : subject.group, unused -> new ArrayList<>())
                    .add(subject));
    List<Trial> trials = new ArrayList<>();
    groups.forEach(
        (group, members) -> {
          Stream<ObservedDevice> others =
              subjects.stream()
                  .filter(other -> !alone && !other.group.equals(group))
                  .map(Subject::unit);
          Forecaster.Predictor predictor =
              model.learn(history.with(Stream.concat(history.units().stream(), others).toList()));
          for (Subject subject : members) {
            for (int percent : PERCENTS) {
              trials.add(trial(predictor, subject, percent));
            }
          }
        });
    return trials;
  }

  /** When a unit with this life is forecast. */
  public static DoubleStream times(double life) {
    return PERCENTS.stream().mapToDouble(percent -> life * percent / 100);
  }

  /** One that began past the threshold has no life to forecast. */
  public static boolean woreOut(Subject subject) {
    return subject.unit.hasFailed()
        && subject.readings.size() > 0
        && subject.unit.life().orElseThrow() > subject.readings.time(0);
  }

  private static Trial trial(Forecaster.Predictor predictor, Subject subject, int percent) {
    double life = subject.unit.life().orElseThrow();
    Series all = subject.readings;
    Series seen = subject.seenBy.apply(life * percent / 100);
    int known = all.pointsUpTo(life * percent / 100);
    Outlook outlook =
        predictor.predict(
            new ObservedDevice(
                subject.unit.name(), seen, OptionalDouble.empty(), subject.unit.stress()));
    int ahead = all.pointsUpTo(life) - known;
    int later = Math.min(ahead, MOST_LATER_READINGS);
    int held = 0;
    for (int k = 1; k <= later && outlook.band().isPresent(); k++) {
      int index = known - 1 + (int) ((long) k * ahead / later);
      held += outlook.band().get().at(all.time(index)).holds(all.value(index)) ? 1 : 0;
    }
    return new Trial(
        subject.unit.name(),
        percent,
        seen.size() == 0 ? 0 : seen.lastTime(),
        life,
        outlook.life(),
        later,
        held);
  }
}
