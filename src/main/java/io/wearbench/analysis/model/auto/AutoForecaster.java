package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Prediction;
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
  private static final double MIN_LEADER_WEAR = 0.5;

  @Override
  public Predictor learn(History history) {
    return new Trained(history);
  }

  private static final class Trained implements Predictor {
    /** A device that is far ahead in wear, with its path completed by its own trend. */
    private record Leader(
        ObservedDevice device, ObservedDevice completed, TrendExtrapolation trend) {}

    private final History history;
    private final WearScale wearScale;
    private final List<ObservedDevice> devices;
    private final List<Leader> leaders = new ArrayList<>();
    private final Set<Map<String, Double>> stresses = new HashSet<>();

    /** The key is the stress, if no device in the history has it, and the leaders' names. */
    private final Map<List<Object>, PeerForecast> peerForecasts = new HashMap<>();

    Trained(History history) {
      this.history = history;
      wearScale = WearScale.of(history.devices(), history.threshold());
      devices =
          Double.isNaN(wearScale.usualStart())
              ? List.of()
              : history.devices().stream().map(wearScale::normalise).toList();
      devices.forEach(device -> stresses.add(device.stress()));
      if (devices.stream().noneMatch(ObservedDevice::hasFailed)) {
        devices.stream()
            .filter(
                device ->
                    device.path().lastValue() >= MIN_LEADER_WEAR && device.path().lastValue() < 1)
            .filter(device -> Trend.fallbackForecast(device.path(), 1).isEmpty())
            .sorted(Comparator.comparingDouble(device -> -device.path().lastValue()))
            .map(Trained::toLeader)
            .forEach(leaders::add);
      }
    }

    private static Leader toLeader(ObservedDevice device) {
      TrendExtrapolation trend = new TrendExtrapolation(device.path(), 1);
      Series whole = trend.completed();
      OptionalDouble life = OptionalDouble.of(whole.lastTime());
      return new Leader(
          device, new ObservedDevice(device.name(), whole, life, device.stress()), trend);
    }

    @Override
    public Prediction predict(ObservedDevice device) {
      if (!devices.isEmpty()) {
        ObservedDevice own = wearScale.normalise(device);
        double maxGap = (1 - own.path().lastValue()) * 2 / 3;
        List<Leader> ahead =
            leaders.stream()
                .filter(leader -> !leader.device.name().equals(own.name()))
                .filter(leader -> 1 - leader.device.path().lastValue() <= maxGap)
                .toList();
        if (!ahead.isEmpty() || devices.stream().anyMatch(ObservedDevice::hasFailed)) {
          return fromPeers(device, own, ahead);
        }
      }
      return Trend.fallbackForecast(device.path(), history.threshold())
          .map(Prediction::new)
          .orElseGet(() -> new TrendExtrapolation(device.path(), history.threshold()).prediction());
    }

    private Prediction fromPeers(ObservedDevice device, ObservedDevice own, List<Leader> ahead) {
      Map<String, ObservedDevice> training = new LinkedHashMap<>();
      devices.forEach(other -> training.put(other.name(), other));
      ahead.forEach(leader -> training.put(leader.device.name(), leader.completed));
      List<ObservedDevice> others = List.copyOf(training.values());
      StressSpace space = new StressSpace(history.stresses(), others, own);
      boolean knownStress = stresses.contains(own.stress());
      StressSpace fitSpace = knownStress ? new StressSpace(history.stresses(), others) : space;
      List<String> leaderNames = ahead.stream().map(leader -> leader.device.name()).toList();
      List<Object> key = List.of(knownStress ? Map.of() : own.stress(), leaderNames);
      PeerForecast peers =
          peerForecasts.computeIfAbsent(key, unused -> new PeerForecast(others, fitSpace));
      double now = own.path().lastTime();
      PeerForecast.Remaining remaining =
          widenForLeaders(widenForOutlier(peers.remainingLife(own), own), now, ahead);
      String basis = basis(own, others, space, !ahead.isEmpty());
      if (remaining.outlier()) {
        basis += " Its path does not fit their lives, so only their shape of wear is used.";
      }
      return new Prediction(
          Forecast.of(
              Forecast.Status.OK, remaining.median(), remaining.lower(), remaining.upper(), basis),
          time -> {
            Prediction.Range fractions =
                peers.levelAt(own, time, now + remaining.lower(), now + remaining.upper());
            return new Prediction.Range(
                wearScale.level(device.path(), fractions.low()),
                wearScale.level(device.path(), fractions.high()));
          });
    }

    /** An outlier may not follow the other devices' wear shape either. */
    private static PeerForecast.Remaining widenForOutlier(
        PeerForecast.Remaining remaining, ObservedDevice own) {
      if (!remaining.outlier() || Trend.fallbackForecast(own.path(), 1).isPresent()) {
        return remaining;
      }
      TrendExtrapolation trend = new TrendExtrapolation(own.path(), 1);
      return remaining.widenedTo(trend.lifeWithKnee(), trend.upper());
    }

    /** Adds the uncertainty of the first leader's extrapolation to the interval. */
    private static PeerForecast.Remaining widenForLeaders(
        PeerForecast.Remaining remaining, double now, List<Leader> ahead) {
      if (ahead.isEmpty()) {
        return remaining;
      }
      Leader first = ahead.get(0);
      double median = remaining.median();
      double scale = (now + median) / first.completed.path().lastTime();
      double sooner =
          Math.min(0.9, scale * (first.trend.median() - first.trend.lifeWithKnee()) / median);
      double later = scale * (first.trend.upper() - first.trend.median());
      double logMargin = Math.hypot(Math.log(median / remaining.lower()), Math.log1p(-sooner));
      return remaining.widenedTo(
          median * Math.exp(-logMargin), median + Math.hypot(remaining.upper() - median, later));
    }

    private static String basis(
        ObservedDevice own, List<ObservedDevice> others, StressSpace space, boolean byLeaders) {
      List<ObservedDevice> ended = others.stream().filter(ObservedDevice::hasFailed).toList();
      long survivors =
          others.stream()
              .filter(other -> !other.hasFailed() && !other.name().equals(own.name()))
              .count();
      long atOtherStress = ended.stream().filter(other -> !space.areSimilar(own, other)).count();
      String text = "From " + ended.size() + (byLeaders ? "" : " failed");
      text += (ended.size() == 1 ? " unit" : " units") + (byLeaders ? " far ahead in wear" : "");
      if (atOtherStress > 0) {
        text +=
            atOtherStress == ended.size()
                ? " at another stress"
                : " (" + atOtherStress + " at another stress)";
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
