package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.EarliestCriterion;
import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Prediction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** Forecasts from devices that have failed or, until one has, from devices far ahead in wear. */
final class WithHistory {
  /** From this level on, a path shows clearly that its end is near. */
  private static final double FAR_WORN = 0.5;

  /** A device that is far ahead in wear, with its paths continued to its own forecast end. */
  private record Leader(double level, ObservedDevice completed, Remaining remaining) {}

  private final History history;
  private final WithoutHistory alone;
  private final WearScale scale;
  private final List<ObservedDevice> devices;
  private final boolean anyFailed;
  private final List<Leader> leaders = new ArrayList<>();
  private final Set<Map<String, Double>> stresses = new HashSet<>();

  /** The key is the stress, if no device in the history has it, and the leaders' names. */
  private final Map<List<Object>, PeerForecast> peerForecasts = new HashMap<>();

  WithHistory(History history, WithoutHistory alone) {
    this.history = history;
    this.alone = alone;
    scale = WearScale.shared(history);
    devices = history.devices().stream().map(scale::normalise).toList();
    devices.forEach(device -> stresses.add(device.stress()));
    anyFailed = devices.stream().anyMatch(ObservedDevice::hasFailed);
    if (!anyFailed) {
      history.devices().forEach(device -> asLeader(device).ifPresent(leaders::add));
      leaders.sort(Comparator.comparingDouble(leader -> -leader.level));
    }
  }

  /** Empty if no other device has failed or is far ahead of this one. */
  Optional<Prediction> predict(ObservedDevice device) {
    ObservedDevice own = scale.normalise(device);
    double maxGap = (1 - level(own)) * 2 / 3;
    List<Leader> ahead =
        leaders.stream()
            .filter(leader -> !leader.completed.name().equals(own.name()))
            .filter(leader -> 1 - leader.level <= maxGap)
            .toList();
    return anyFailed || !ahead.isEmpty()
        ? Optional.of(fromPeers(device, own, ahead))
        : Optional.empty();
  }

  private double level(ObservedDevice scaled) {
    return scaled.path(leading(scaled)).lastValue();
  }

  /** The highest of the indicators that may have a knee. */
  private String leading(ObservedDevice scaled) {
    return Collections.max(
        scaled.paths().keySet(),
        Comparator.comparing((String key) -> !alone.drifts(key))
            .thenComparingDouble(key -> scaled.path(key).lastValue()));
  }

  /** A drift slows down, so its high level does not make a device a leader. */
  private Optional<Leader> asLeader(ObservedDevice device) {
    ObservedDevice scaled = scale.normalise(device);
    double level = level(scaled);
    boolean leads =
        level < 1
            && device.end().isEmpty()
            && isFarWorn(device, scaled, leading(scaled))
            && !alone.drifts(leading(scaled));
    if (!leads) {
      return Optional.empty();
    }
    Remaining remaining = alone.match(device, key -> true).orElseThrow().remaining();
    double life = device.age() + remaining.median();
    ObservedDevice completed =
        scaled
            .mapPaths(path -> path.plus(life, path.lastValue() / level))
            .withLife(OptionalDouble.of(life));
    return Optional.of(new Leader(level, completed, remaining));
  }

  private boolean isFarWorn(ObservedDevice device, ObservedDevice scaled, String criterion) {
    return scaled.path(criterion).lastValue() >= FAR_WORN
        && alone.showsWear(device.path(criterion));
  }

  private Prediction fromPeers(ObservedDevice device, ObservedDevice own, List<Leader> ahead) {
    Map<String, ObservedDevice> training = new LinkedHashMap<>();
    devices.forEach(other -> training.put(other.name(), other));
    ahead.forEach(leader -> training.put(leader.completed.name(), leader.completed));
    List<ObservedDevice> others = List.copyOf(training.values());
    boolean knownStress = stresses.contains(own.stress());
    List<String> leaderNames = ahead.stream().map(leader -> leader.completed.name()).toList();
    PeerForecast peers =
        peerForecasts.computeIfAbsent(
            List.of(knownStress ? Map.of() : own.stress(), leaderNames),
            unused ->
                new PeerForecast(
                    history.with(others),
                    knownStress
                        ? others
                        : Stream.concat(others.stream(), Stream.of(own)).toList()));
    PeerForecast.Result result =
        peers.remainingLife(own, alone.evidence(device, leading(own)), alone.expectation());
    Remaining remaining = widenForLeaders(widenForOutlier(result, device), own.age(), ahead);
    Forecast forecast =
        remaining.toForecast(
            Forecast.Status.OK, PeerBasis.of(own, others, peers, result.doubt(), !ahead.isEmpty()));
    return new Prediction(
        withUnexplained(forecast, device, own, peers)
            .withoutOkIfVague(PeerBasis.whyVague(result.doubt(), remaining, own.age())),
        peers.band(own, remaining).map(band -> scale.levels(device.path(), band)));
  }

  /**
   * An indicator that is near its limit, and higher than the history explains, may end it first.
   */
  private Forecast withUnexplained(
      Forecast byPeers, ObservedDevice device, ObservedDevice scaled, PeerForecast peers) {
    double life = scaled.age() + byPeers.median().orElse(Double.POSITIVE_INFINITY);
    String basis = "From its own readings, which are nearer to a limit than the history explains.";
    return alone
        .match(device, key -> isFarWorn(device, scaled, key) && peers.runsAhead(scaled, key, life))
        .map(own -> own.remaining().toForecast(Forecast.Status.NO_HISTORY, basis))
        .map(byOwnPath -> EarliestCriterion.earliest(List.of(byPeers, byOwnPath)))
        .orElse(byPeers);
  }

  /** An outlier's interval also holds the likelier part of the forecast from its own paths. */
  private Remaining widenForOutlier(PeerForecast.Result result, ObservedDevice device) {
    if (result.doubt() != PeerForecast.Doubt.OUTLIER) {
      return result.remaining();
    }
    return alone
        .match(device, key -> alone.showsWear(device.path(key)))
        .map(own -> result.remaining().widenedTo(own.quantile(0.1), own.quantile(0.9)))
        .orElse(result.remaining());
  }

  /** Adds the uncertainty of the first leader's own forecast to the interval. */
  private static Remaining widenForLeaders(Remaining remaining, double now, List<Leader> ahead) {
    if (ahead.isEmpty()) {
      return remaining;
    }
    Leader first = ahead.get(0);
    double median = remaining.median();
    double scale = (now + median) / first.completed.age();
    double sooner =
        Math.min(0.9, scale * (first.remaining.median() - first.remaining.lower()) / median);
    double later = scale * (first.remaining.upper() - first.remaining.median());
    double logMargin = Math.hypot(Math.log(median / remaining.lower()), Math.log1p(-sooner));
    return remaining.widenedTo(
        median * Math.exp(-logMargin), median + Math.hypot(remaining.upper() - median, later));
  }
}
