package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Outlook;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.StressSpace;
import io.wearbench.analysis.model.Trend;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * The default model. It uses failed devices if there are any, otherwise devices that are far ahead
 * in wear, and otherwise the device's own trend.
 */
public final class AutoForecaster implements Forecaster {
  /** A device that has worn this fraction of the way can replace a failed device. */
  private static final double FAR = 0.5;

  @Override
  public Predictor learn(History history) {
    return new Learnt(history);
  }

  private static final class Learnt implements Predictor {
    /** A device that is far ahead in wear, with its path completed by its own trend. */
    private record Leader(ObservedDevice unit, ObservedDevice completed, OwnTrend trend) {}

    private final History history;
    private final Way way;
    private final List<ObservedDevice> units;
    private final List<Leader> leaders = new ArrayList<>();
    private final Set<Map<String, Double>> stresses = new HashSet<>();

    /** The key is the stress, if no device in the history has it, and the leaders' names. */
    private final Map<List<Object>, Analogy> analogies = new HashMap<>();

    Learnt(History history) {
      this.history = history;
      way = Way.of(history.units(), history.threshold());
      units =
          Double.isNaN(way.usualStart())
              ? List.of()
              : history.units().stream().map(way::inShares).toList();
      units.forEach(unit -> stresses.add(unit.stress()));
      if (units.stream().noneMatch(ObservedDevice::hasFailed)) {
        units.stream()
            .filter(unit -> unit.path().lastValue() >= FAR && unit.path().lastValue() < 1)
            .filter(unit -> Trend.objection(unit.path(), 1).isEmpty())
            .sorted(Comparator.comparingDouble(unit -> -unit.path().lastValue()))
            .map(Learnt::lead)
            .forEach(leaders::add);
      }
    }

    private static Leader lead(ObservedDevice unit) {
      OwnTrend trend = new OwnTrend(unit.path(), 1);
      Series whole = trend.completed();
      OptionalDouble life = OptionalDouble.of(whole.lastTime());
      return new Leader(unit, new ObservedDevice(unit.name(), whole, life, unit.stress()), trend);
    }

    @Override
    public Outlook predict(ObservedDevice unit) {
      if (!units.isEmpty()) {
        ObservedDevice own = way.inShares(unit);
        double maxGap = (1 - own.path().lastValue()) * 2 / 3;
        List<Leader> ahead =
            leaders.stream()
                .filter(leader -> !leader.unit.name().equals(own.name()))
                .filter(leader -> 1 - leader.unit.path().lastValue() <= maxGap)
                .toList();
        if (!ahead.isEmpty() || units.stream().anyMatch(ObservedDevice::hasFailed)) {
          return byAnalogy(unit, own, ahead);
        }
      }
      return Trend.objection(unit.path(), history.threshold())
          .map(Outlook::new)
          .orElseGet(() -> new OwnTrend(unit.path(), history.threshold()).outlook());
    }

    private Outlook byAnalogy(ObservedDevice unit, ObservedDevice own, List<Leader> ahead) {
      Map<String, ObservedDevice> taught = new LinkedHashMap<>();
      units.forEach(other -> taught.put(other.name(), other));
      ahead.forEach(leader -> taught.put(leader.unit.name(), leader.completed));
      List<ObservedDevice> others = List.copyOf(taught.values());
      StressSpace space = new StressSpace(history.stresses(), others, own);
      boolean knownStress = stresses.contains(own.stress());
      StressSpace fitSpace = knownStress ? new StressSpace(history.stresses(), others) : space;
      List<String> leaderNames = ahead.stream().map(leader -> leader.unit.name()).toList();
      List<Object> key = List.of(knownStress ? Map.of() : own.stress(), leaderNames);
      Analogy analogy = analogies.computeIfAbsent(key, unused -> new Analogy(others, fitSpace));
      double now = own.path().lastTime();
      Analogy.Left left =
          allowingForLeaders(allowingForStray(analogy.remainingLife(own), own), now, ahead);
      String basis = basis(own, others, space, !ahead.isEmpty());
      if (left.stray()) {
        basis += " Its path does not fit their lives, so only their shape of wear is used.";
      }
      return new Outlook(
          Forecast.of(Forecast.Status.OK, left.median(), left.lower(), left.upper(), basis),
          time -> {
            Outlook.Range shares =
                analogy.levelAt(own, time, now + left.lower(), now + left.upper());
            return new Outlook.Range(
                way.level(unit.path(), shares.low()), way.level(unit.path(), shares.high()));
          });
    }

    /** An outlier may not follow the other devices' wear shape either. */
    private static Analogy.Left allowingForStray(Analogy.Left left, ObservedDevice own) {
      if (!left.stray() || Trend.objection(own.path(), 1).isPresent()) {
        return left;
      }
      OwnTrend trend = new OwnTrend(own.path(), 1);
      return left.reaching(trend.soon(), trend.upper());
    }

    /** Adds the uncertainty of the first leader's extrapolation to the interval. */
    private static Analogy.Left allowingForLeaders(
        Analogy.Left left, double now, List<Leader> ahead) {
      if (ahead.isEmpty()) {
        return left;
      }
      Leader first = ahead.get(0);
      double median = left.median();
      double scale = (now + median) / first.completed.path().lastTime();
      double sooner = Math.min(0.9, scale * (first.trend.median() - first.trend.soon()) / median);
      double later = scale * (first.trend.upper() - first.trend.median());
      double logMargin = Math.hypot(Math.log(median / left.lower()), Math.log1p(-sooner));
      return left.reaching(
          median * Math.exp(-logMargin), median + Math.hypot(left.upper() - median, later));
    }

    private static String basis(
        ObservedDevice own, List<ObservedDevice> others, StressSpace space, boolean byLeaders) {
      List<ObservedDevice> ended = others.stream().filter(ObservedDevice::hasFailed).toList();
      long survivors =
          others.stream()
              .filter(other -> !other.hasFailed() && !other.name().equals(own.name()))
              .count();
      long unlike = ended.stream().filter(other -> !space.areAlike(own, other)).count();
      String text = "From " + ended.size() + (byLeaders ? "" : " failed");
      text += (ended.size() == 1 ? " unit" : " units") + (byLeaders ? " far ahead in wear" : "");
      if (unlike > 0) {
        text +=
            unlike == ended.size() ? " at another stress" : " (" + unlike + " at another stress)";
      }
      if (survivors > 0) {
        text += " and " + survivors + (byLeaders ? " less worn" : " not failed");
      }
      if (byLeaders) {
        return text + "; none has failed, so the remaining wear is extrapolated.";
      }
      return text + (ended.size() == 1 ? ", with an assumed spread between units." : ".");
    }
  }
}
