package io.wearbench.campaign.progress;

import io.wearbench.base.input.Dimension;
import io.wearbench.campaign.settings.Amendment;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Criterion;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.Stress;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Measured;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Follows one device's readings, and compares them with its stop criteria and minima. */
final class DeviceTracker {
  /** A plate this much warmer raises V_on by about 5 %, which is a usual stop limit. */
  private static final double PLATE_DRIFT_K = 10;

  private final Baseline baseline = new Baseline();
  private final ResistanceSteps steps = new ResistanceSteps();

  /** Every criterion that has applied to the device. Its index is the key in {@link #streaks}. */
  private final transient List<Criterion> criteria = new ArrayList<>();

  private final Map<Integer, Integer> streaks = new HashMap<>();
  private final Map<Signal, Double> lastReadings = new EnumMap<>(Signal.class);
  private transient Campaign campaign;
  private transient Group group;
  private transient Campaign.Device device;
  private Age approach = Age.ZERO;
  private boolean baselineToRecord;
  private boolean ended;
  private @Nullable Sample last;
  private @Nullable Sample lastComplete;
  private @Nullable String metCriterion;
  private String metDetail = "";
  private @Nullable String rigFault;

  DeviceTracker(Campaign campaign, Group group, Campaign.Device device) {
    this.campaign = campaign;
    this.group = group;
    this.device = device;
    listCriteria();
  }

  Campaign.Device device() {
    return device;
  }

  Group group() {
    return group;
  }

  boolean hasEnded() {
    return ended;
  }

  /** The age at which the device's stress first reached the wanted level. */
  Age approach() {
    return approach;
  }

  double baseline(Metric metric) {
    return Objects.requireNonNullElse(baseline.of(metric), Double.NaN);
  }

  boolean hasBaseline() {
    return baseline.isFixed();
  }

  /** Empty before the device's first cycle under the present settings. */
  Optional<Sample> last() {
    return Optional.ofNullable(last);
  }

  /** The last sample with every reading, from a warm bench at the set current. */
  Optional<Sample> lastComplete() {
    return Optional.ofNullable(lastComplete);
  }

  /** Present if the last cycle points to a fault in the rig. */
  Optional<String> rigFault() {
    return Optional.ofNullable(rigFault);
  }

  /** Applies an amended campaign, from the device's own {@code cycle} on. */
  void amend(Campaign next, Group nextGroup, Campaign.Device nextDevice, long cycle) {
    if (new Amendment(campaign, next).devicesNeedingRunIn().contains(device.name())) {
      baseline.restartRunIn(cycle, steps.recent());
      steps.reset();
      last = null;
      lastComplete = null;
    } else {
      baselineToRecord = !next.stop().criteria().equals(campaign.stop().criteria());
    }
    campaign = next;
    group = nextGroup;
    device = nextDevice;
    listCriteria();
  }

  void accept(CycleDone cycle, Sample sample) {
    last = sample;
    if (cycle.mark() == CycleDone.Mark.APPROACH && !baseline.values().containsKey(Signal.V_ON)) {
      approach = cycle.ageOf(sample);
    }
    if (sample.get(Signal.RTH).isPresent()
        && (cycle.mark() == CycleDone.Mark.NONE || cycle.mark() == CycleDone.Mark.APPROACH)) {
      lastComplete = sample;
    }
    rigFault = null;
    for (Criterion minimum : campaign.minima()) {
      Optional<String> detail =
          checkStreak(minimum, reading(sample, minimum), campaign.stop().confirm());
      if (detail.isPresent()) {
        rigFault =
            "a reading is below its minimum, which points to the rig. %s: %s"
                .formatted(device.name(), detail.get());
      }
    }
    Stress stress = group.stress();
    double warmerK = sample.get(Signal.T_REF).orElse(Double.NaN) - baseline(Signal.T_REF);
    if (warmerK > PLATE_DRIFT_K && !stress.plate().changes()) {
      rigFault =
          "the plate is %s warmer than at the baseline, which would look like wear"
              .formatted(Dimension.TEMPERATURE_DIFFERENCE.format(warmerK));
      return;
    }
    switch (cycle.mark()) {
      case OFF_CURRENT -> {
        return;
      }
      case AFTER_HOLD -> steps.restart();
      case APPROACH, TIMED_OUT -> steps.rest();
      case NONE -> {
        baselineToRecord |= baseline.runIn(cycle.ageOf(sample).cycle(), sample, campaign.runIn());
        boolean comparable = baseline.isFixed() && !stress.plate().changes() && !isGateRegulated();
        Optional<ResistanceSteps.Restart> restart = steps.accept(sample, comparable);
        if (restart.isPresent()) {
          baseline.excludeStep(restart.get().before(), restart.get().after());
          baselineToRecord = true;
        }
      }
    }
    for (Criterion criterion : campaign.stop().criteria()) {
      if (criterion.kind() == Criterion.Kind.ABSOLUTE || !steps.isJudgingRestart()) {
        checkStopCriterion(criterion, reading(sample, criterion), campaign.stop().confirm());
      }
    }
  }

  /** A read-out is already the median of several readings, so it needs no confirming. */
  void accept(Readout readout) {
    steps.rest();
    lastReadings.putAll(readout.values());
    for (Map.Entry<Signal, Double> value : readout.values().entrySet()) {
      baselineToRecord |=
          Signal.PARAMETERS.contains(value.getKey())
              && baseline.offer(value.getKey(), value.getValue());
    }
    for (Criterion criterion : campaign.stop().criteria()) {
      checkStopCriterion(
          criterion, readout.values().getOrDefault(criterion.metric(), Double.NaN), 1);
    }
  }

  void accept(Measured measured) {
    Double value = measured.value();
    for (Criterion criterion : campaign.stop().criteria()) {
      if (value != null
          && !measured.doubted()
          && criterion.metric().key().equals(measured.signal())) {
        baseline.offer(criterion.metric(), value);
        checkStopCriterion(criterion, value, campaign.stop().confirm());
      }
    }
  }

  void accept(BaselineFixed fixed) {
    baseline.restore(fixed.values());
    baselineToRecord = false;
  }

  void end() {
    ended = true;
    rigFault = null;
  }

  boolean wouldEnd(Metric signal, double value) {
    return campaign.stop().criteria().stream()
        .anyMatch(
            criterion ->
                criterion.metric().equals(signal)
                    && criterion.limit(baseline.of(signal)).stream()
                        .anyMatch(limit -> criterion.isMet(value, limit)));
  }

  FailureMechanism mechanism(DeviceEnded end) {
    if (!end.failed() || !group.part().isTransistor()) {
      return FailureMechanism.NONE;
    }
    Map<Signal, Double> latest = new EnumMap<>(lastReadings);
    latest.putAll(steps.recent());
    boolean tjMeasured =
        group.stress().loadPulse().map(pulse -> pulse.sensing().isPresent()).orElse(true);
    return FailureMechanism.of(end, baseline.values(), latest, steps, tjMeasured);
  }

  /** The failure or baseline that follows from the readings, if it is not recorded yet. */
  Optional<Entry> consequence(long epochMs, LongSupplier cycle) {
    if (ended || (metCriterion == null && !baselineToRecord)) {
      return Optional.empty();
    }
    if (metCriterion != null) {
      return Optional.of(DeviceEnded.of(epochMs, device.name(), true, metCriterion, metDetail));
    }
    // During a repeated run-in, the baseline of the per-cycle signals is out of date.
    Set<Signal> signals = baseline.values().keySet();
    boolean known =
        baseline.isFixed() || (!signals.isEmpty() && Signal.PARAMETERS.containsAll(signals));
    return known
        ? Optional.of(
            new BaselineFixed(
                epochMs, device.name(), cycle.getAsLong(), baseline.values(), limits()))
        : Optional.empty();
  }

  private boolean isGateRegulated() {
    return group.stress().loadPulse().filter(pulse -> pulse.maxGateV().isPresent()).isPresent();
  }

  private void listCriteria() {
    criteria.addAll(campaign.minima());
    criteria.addAll(campaign.stop().criteria());
  }

  private static double reading(Sample sample, Criterion criterion) {
    return sample.get((Signal) criterion.metric()).orElse(Double.NaN);
  }

  private void checkStopCriterion(Criterion criterion, double reading, int needed) {
    Optional<String> detail = checkStreak(criterion, reading, needed);
    if (detail.isPresent() && metCriterion == null) {
      metCriterion = criterion.metric().key();
      metDetail = detail.get();
    }
  }

  /** Describes the reading if it confirms the criterion. NaN does not affect a streak. */
  private Optional<String> checkStreak(Criterion criterion, double reading, int needed) {
    OptionalDouble limit = criterion.limit(baseline.of(criterion.metric()));
    if (Double.isNaN(reading) || limit.isEmpty()) {
      return Optional.empty();
    }
    if (!criterion.isMet(reading, limit.getAsDouble())) {
      if (!streaks.isEmpty()) {
        streaks.remove(criteria.indexOf(criterion));
      }
      return Optional.empty();
    }
    if (streaks.merge(criteria.indexOf(criterion), 1, Integer::sum) < needed) {
      return Optional.empty();
    }
    Metric metric = criterion.metric();
    String limitText = metric.format(limit.getAsDouble());
    return Optional.of(metric.label() + " " + metric.format(reading) + ", limit " + limitText);
  }

  private Map<Signal, Double> limits() {
    Map<Signal, Double> limits = new EnumMap<>(Signal.class);
    for (Signal signal : Signal.values()) {
      campaign
          .limit(signal, baseline.of(signal), group.stress())
          .ifPresent(limit -> limits.put(signal, limit));
    }
    return limits;
  }
}
