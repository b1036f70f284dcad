package io.wearbench.model.auto;

import io.wearbench.model.Forecast;
import io.wearbench.model.Forecaster;
import io.wearbench.model.History;
import io.wearbench.model.Outlook;
import io.wearbench.model.Series;
import io.wearbench.model.StressSpace;
import io.wearbench.model.Trend;
import io.wearbench.model.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Goes by units that have failed if there are any, else by units that are far ahead, else by the
 * unit's own trend.
 */
public final class AutoForecaster implements Forecaster {
  /** A unit that has come this share of the way can stand in for a failed one. */
  private static final double FAR = 0.5;

  @Override
  public Predictor learn(History history) {
    return new Learnt(history);
  }

  private static final class Learnt implements Predictor {
    /** A unit that is far along, with its path completed by its own trend. */
    private record Leader(Unit unit, Unit completed, OwnTrend trend) {}

    private final History history;
    private final Way way;
    private final List<Unit> units;
    private final List<Leader> leaders = new ArrayList<>();
    private final Set<Map<String, Double>> stresses = new HashSet<>();

    /** By the stress, where that is new, and by the leaders that stand in for failed units. */
    private final Map<List<Object>, Analogy> analogies = new HashMap<>();

    Learnt(History history) {
      this.history = history;
      way = Way.of(history.units(), history.threshold());
      units =
          Double.isNaN(way.usualStart())
              ? List.of()
              : history.units().stream().map(way::inShares).toList();
      units.forEach(unit -> stresses.add(unit.stress()));
      if (units.stream().noneMatch(Unit::hasFailed)) {
        units.stream()
            .filter(unit -> unit.path().lastValue() >= FAR && unit.path().lastValue() < 1)
            .filter(unit -> Trend.objection(unit.path(), 1).isEmpty())
            .sorted(Comparator.comparingDouble(unit -> -unit.path().lastValue()))
            .map(Learnt::lead)
            .forEach(leaders::add);
      }
    }

    private static Leader lead(Unit unit) {
      OwnTrend trend = new OwnTrend(unit.path(), 1);
      Series whole = trend.completed();
      return new Leader(
          unit,
          new Unit(unit.name(), whole, OptionalDouble.of(whole.lastTime()), unit.stress()),
          trend);
    }

    @Override
    public Outlook predict(Unit unit) {
      if (!units.isEmpty()) {
        Unit own = way.inShares(unit);
        List<Leader> ahead =
            leaders.stream()
                .filter(leader -> !leader.unit.name().equals(own.name()))
                .filter(
                    leader ->
                        1 - leader.unit.path().lastValue() <= (1 - own.path().lastValue()) * 2 / 3)
                .toList();
        if (!ahead.isEmpty() || units.stream().anyMatch(Unit::hasFailed)) {
          return byAnalogy(unit, own, ahead);
        }
      }
      return Trend.objection(unit.path(), history.threshold())
          .map(Outlook::new)
          .orElseGet(() -> new OwnTrend(unit.path(), history.threshold()).outlook());
    }

    private Outlook byAnalogy(Unit unit, Unit own, List<Leader> ahead) {
      Map<String, Unit> taught = new LinkedHashMap<>();
      units.forEach(other -> taught.put(other.name(), other));
      ahead.forEach(leader -> taught.put(leader.unit.name(), leader.completed));
      List<Unit> others = List.copyOf(taught.values());
      StressSpace space =
          new StressSpace(
              history.stresses(), Stream.concat(others.stream(), Stream.of(own)).toList());
      Analogy analogy =
          analogies.computeIfAbsent(
              List.of(
                  stresses.contains(own.stress()) ? Map.of() : own.stress(),
                  ahead.stream().map(leader -> leader.unit.name()).toList()),
              unused ->
                  new Analogy(
                      others,
                      stresses.contains(own.stress())
                          ? new StressSpace(history.stresses(), others)
                          : space));
      double now = own.path().lastTime();
      Analogy.Left left =
          allowingForLeaders(allowingForStray(analogy.remainingLife(own), own), now, ahead);
      return new Outlook(
          Forecast.of(
              Forecast.Status.OK,
              left.median(),
              left.lower(),
              left.upper(),
              basis(own, others, space, !ahead.isEmpty())
                  + (left.stray()
                      ? " Its path does not fit their lives, so only their shape of wear is used."
                      : "")),
          time -> {
            Outlook.Range shares =
                analogy.levelAt(own, time, now + left.lower(), now + left.upper());
            return new Outlook.Range(
                way.level(unit.path(), shares.low()), way.level(unit.path(), shares.high()));
          });
    }

    /** A stray unit may not have the others' shape either. */
    private static Analogy.Left allowingForStray(Analogy.Left left, Unit own) {
      if (!left.stray() || Trend.objection(own.path(), 1).isPresent()) {
        return left;
      }
      OwnTrend trend = new OwnTrend(own.path(), 1);
      return left.reaching(trend.soon(), trend.upper());
    }

    /** What the furthest unit has not yet shown is in doubt for all that follow it. */
    private static Analogy.Left allowingForLeaders(
        Analogy.Left left, double now, List<Leader> ahead) {
      if (ahead.isEmpty()) {
        return left;
      }
      Leader first = ahead.get(0);
      double median = left.median();
      double scale = (now + median) / first.completed.path().lastTime();
      double sooner = Math.min(0.9, scale * (first.trend.median() - first.trend.soon()) / median);
      return left.reaching(
          median * Math.exp(-Math.hypot(Math.log(median / left.lower()), Math.log1p(-sooner))),
          median
              + Math.hypot(
                  left.upper() - median, scale * (first.trend.upper() - first.trend.median())));
    }

    private static String basis(Unit own, List<Unit> others, StressSpace space, boolean byLeaders) {
      List<Unit> ended = others.stream().filter(Unit::hasFailed).toList();
      long survivors =
          others.stream()
              .filter(other -> !other.hasFailed() && !other.name().equals(own.name()))
              .count();
      long unlike = ended.stream().filter(other -> !space.areAlike(own, other)).count();
      String count =
          ended.size() + (byLeaders ? "" : " failed") + (ended.size() == 1 ? " unit" : " units");
      return "From "
          + count
          + (byLeaders ? " well on the way to the limit" : "")
          + (unlike == 0
              ? ""
              : unlike == ended.size()
                  ? " at another stress"
                  : " (" + unlike + " at another stress)")
          + (survivors == 0 ? "" : " and " + survivors + (byLeaders ? " less far" : " not failed"))
          + (byLeaders
              ? "; none has failed, so the rest of the way is extrapolated."
              : ended.size() == 1 ? ", with an assumed spread between units." : ".");
    }
  }
}
