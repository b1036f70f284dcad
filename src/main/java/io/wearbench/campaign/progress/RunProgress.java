package io.wearbench.campaign.progress;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.ReadoutPlan;
import io.wearbench.campaign.settings.Stress;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.DeviceJoined;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Measured;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import io.wearbench.data.records.StressLogged;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What the run has done so far. The same entries give the same state, live or from the journal. A
 * checkpoint stores the fields, except the transient ones, which follow from the campaign files.
 */
public final class RunProgress {
  private final transient Function<Amended, Campaign> reader;
  private final transient List<Campaign> campaigns = new ArrayList<>();
  private final DeviceRoster roster;
  private final Map<String, DeviceTracker> trackers = new LinkedHashMap<>();
  private final FixedCurrents fixedCurrents = new FixedCurrents();
  private final Bridging bridging = new Bridging();
  private final Declarations declarations = new Declarations();
  private final AwaitedValues awaitedValues = new AwaitedValues();

  // The keys of these collections are group names.
  private final transient Map<String, List<Campaign.Device>> active = new HashMap<>();
  private final Map<String, Double> currentGains = new HashMap<>();
  private final Map<String, BoardCount> openIntervals = new HashMap<>();
  private final Map<String, Long> stressedUntilMs = new HashMap<>();
  private final Map<String, Double> hottestPlatesC = new HashMap<>();
  private final Set<String> unsteady = new HashSet<>();

  private transient Campaign campaign;

  /** A board's count, and the index in {@link #campaigns} of the settings that it ran under. */
  private record BoardCount(long count, int campaign) {}

  /** The run began with {@code campaign}, and {@code reader} reads each amended campaign. */
  public RunProgress(Campaign campaign, Function<Amended, Campaign> reader) {
    this.campaign = campaign;
    this.reader = reader;
    this.roster = DeviceRoster.of(campaign);
    adopt(campaign);
  }

  public void accept(Entry entry) {
    declarations.accept(entry);
    fixedCurrents.accept(entry);
    if (entry instanceof CycleDone done) {
      acceptCycle(done);
    } else if (entry instanceof StressLogged logged) {
      acceptStress(logged);
    } else if (entry instanceof Readout readout) {
      acceptReadout(readout);
    } else if (entry instanceof Measured measured) {
      tracker(measured.device()).accept(measured);
    } else if (entry instanceof BaselineFixed fixed) {
      acceptBaseline(fixed);
    } else if (entry instanceof DeviceJoined joined) {
      roster.accept(joined);
      active.clear();
    } else if (entry instanceof DeviceEnded end) {
      if (!tracker(end.device()).hasEnded()) {
        bridging.accept(end);
      }
      tracker(end.device()).end();
      active.clear();
    } else if (entry instanceof Amended amended) {
      adopt(reader.apply(amended));
    } else if (entry instanceof RunEvent event) {
      bridging.accept(event);
    }
    awaitedValues.accept(entry, campaign);
  }

  /** The campaign as it was last amended. */
  public Campaign campaign() {
    return campaign;
  }

  /** The highest recorded cycle of any group. */
  public long cycle() {
    return roster.furthestCycle();
  }

  public Age age(Group group) {
    return roster.age(group);
  }

  public Age age(Campaign.Device device) {
    return roster.age(tracker(device.name()));
  }

  /** The age of the device's group when the device joined. */
  public Age joinedAt(Campaign.Device device) {
    return roster.joinedAt(device.name()).orElseThrow();
  }

  /** The group's devices that are under test now. */
  public List<Campaign.Device> active(Group group) {
    return active.computeIfAbsent(group.name(), this::findActive);
  }

  public boolean hasEnded(Campaign.Device device) {
    return tracker(device.name()).hasEnded();
  }

  /** Whether the device's stress has not begun yet. */
  public boolean isFresh(Campaign.Device device) {
    return !hasEnded(device) && age(device).equals(Age.ZERO);
  }

  public boolean isFinished() {
    return trackers.values().stream().allMatch(DeviceTracker::hasEnded);
  }

  /** The group's ended devices whose bridging no person has confirmed. */
  public List<Campaign.Device> toBridge(Group group) {
    return group.devices().stream().filter(bridging::isWaiting).toList();
  }

  /** The devices that a person must measure before using {@code continue}. */
  public Set<String> awaitingValues() {
    return awaitedValues.devices();
  }

  /** The devices of {@link #awaitingValues} for which no value has been entered. */
  List<String> lackingValues() {
    return awaitedValues.lacking();
  }

  /** The measured current divided by the set current, at the baseline. */
  public OptionalDouble currentGain(Group group) {
    Double gain = currentGains.get(group.name());
    return gain == null ? OptionalDouble.empty() : OptionalDouble.of(gain);
  }

  public FixedCurrents fixedCurrents() {
    return fixedCurrents;
  }

  /** Present if the group's gate stress was running when it was last recorded. */
  public Optional<StressInterval> openInterval(Group group) {
    BoardCount counted = openIntervals.get(group.name());
    if (counted == null) {
      return Optional.empty();
    }
    Stress stress = campaigns.get(counted.campaign).group(group.name()).orElseThrow().stress();
    return Optional.of(new StressInterval(counted.count, stress));
  }

  /** The time since the group's last recorded stress; NaN if it has had none. */
  public double restS(Group group, long epochMs) {
    Long untilMs = stressedUntilMs.get(group.name());
    return untilMs == null || untilMs > epochMs ? Double.NaN : (epochMs - untilMs) / 1000.0;
  }

  /** Shifts the times at which stress ended, after a step in the wall clock. */
  void moveClock(long stepMs) {
    stressedUntilMs.replaceAll((group, untilMs) -> untilMs + stepMs);
  }

  /** The highest temperature that any of the run's campaigns sets for the group's plate. */
  public double hottestPlateC(Group group) {
    return hottestPlatesC.getOrDefault(group.name(), Double.NaN);
  }

  /** The last sample of each device under test that has a sample. */
  public List<Sample> lastSamples(Group group) {
    return trackers(group).flatMap(tracker -> tracker.last().stream()).toList();
  }

  /** The device's last sample that has every reading, and is from a steady cycle. */
  public Optional<Sample> lastCompleteSample(String device) {
    return tracker(device).lastComplete();
  }

  /** Whether the group's last cycle had its set current, on a bench that was warm. */
  public boolean wasSteady(Group group) {
    return !unsteady.contains(group.name());
  }

  public boolean lacksBaseline(String device) {
    return !tracker(device).hasBaseline();
  }

  /** Whether this reading would meet one of the device's stop criteria. */
  public boolean wouldEnd(Campaign.Device device, Metric signal, double value) {
    return tracker(device.name()).wouldEnd(signal, value);
  }

  /** NaN if the device has no baseline for the metric. */
  public double baseline(Campaign.Device device, Metric metric) {
    return tracker(device.name()).baseline(metric);
  }

  public List<Campaign.Device> dueForReadout(Group group) {
    return trackers(group)
        .filter(tracker -> roster.isReadoutDue(tracker, campaign))
        .map(DeviceTracker::device)
        .toList();
  }

  /** Whether a device is due to join, to be read out or to leave. */
  public boolean needsRest() {
    return !joins(0).isEmpty()
        || !survivors(0).isEmpty()
        || campaign.groups().stream().anyMatch(group -> !dueForReadout(group).isEmpty());
  }

  /** An entry for each device whose stress is due to begin. */
  public List<Entry> joins(long epochMs) {
    return trackers.values().stream()
        .filter(tracker -> roster.isDueToJoin(tracker, active(tracker.group()).isEmpty()))
        .<Entry>map(
            tracker -> {
              Group group = tracker.group();
              return new DeviceJoined(
                  epochMs,
                  tracker.device().name(),
                  group.name(),
                  tracker.device().position(),
                  age(group).cycle(),
                  age(group).timeS(),
                  group.factors());
            })
        .toList();
  }

  /** An entry for each device that has completed the planned cycles or time. */
  public List<Entry> survivors(long epochMs) {
    return campaign.groups().stream()
        .flatMap(this::trackers)
        .<Entry>flatMap(tracker -> roster.plannedEnd(tracker, campaign, epochMs).stream())
        .toList();
  }

  /** What follows from the campaign and the entries so far, and has not been accepted yet. */
  public List<Entry> consequences(long epochMs) {
    List<Entry> entries = new ArrayList<>(declarations.due(campaign, epochMs));
    for (DeviceTracker tracker : trackers.values()) {
      tracker.consequence(epochMs, () -> roster.age(tracker).cycle()).ifPresent(entries::add);
    }
    return entries;
  }

  /**
   * Returns {@code end} with the device's age and the likely mechanism added, where it lacks them.
   */
  public DeviceEnded completed(DeviceEnded end) {
    DeviceTracker tracker = tracker(end.device());
    Age age = tracker.hasEnded() ? end.age() : roster.age(tracker);
    FailureMechanism mechanism =
        end.mechanism().isEmpty()
            ? tracker.mechanism(end)
            : new FailureMechanism(end.mechanism(), end.evidence());
    return new DeviceEnded(
        end.epochMs(),
        end.device(),
        age.cycle(),
        end.failed(),
        end.reason(),
        end.detail(),
        age.timeS(),
        mechanism.name(),
        mechanism.evidence());
  }

  /** Present if the group's last cycle confirmed a reading below a minimum, or a warm plate. */
  public Optional<String> rigFault(Group group) {
    return trackers(group).flatMap(tracker -> tracker.rigFault().stream()).findFirst();
  }

  private void acceptStress(StressLogged logged) {
    Group group = campaign.group(logged.group()).orElseThrow();
    long moreMs = Math.round(1000 * (logged.stressTimeS() - age(group).timeS()));
    roster.advance(group.name(), logged.cycle(), logged.stressTimeS());
    // The next controller may record the end of an interval long after it happened. Checkpoints
    // keep their own time, or else the error of the board's clock would add up over the interval.
    boolean endsInterval =
        openIntervals.remove(group.name()) != null && logged.boardCount() == null;
    stressedUntilMs.merge(
        group.name(),
        logged.epochMs(),
        (before, now) -> endsInterval ? Math.min(now, before + moreMs) : now);
    if (logged.boardCount() != null) {
      openIntervals.put(group.name(), new BoardCount(logged.boardCount(), campaigns.size() - 1));
    }
  }

  private void acceptCycle(CycleDone done) {
    stressedUntilMs.put(done.group(), done.epochMs());
    roster.advance(done.group(), done.cycle(), done.stressTimeS());
    if (done.mark() == CycleDone.Mark.AFTER_HOLD || done.mark() == CycleDone.Mark.OFF_CURRENT) {
      unsteady.add(done.group());
    } else {
      unsteady.remove(done.group());
    }
    done.samples().forEach(sample -> tracker(sample.device()).accept(done, sample));
  }

  private void acceptReadout(Readout readout) {
    if (tracker(readout.device()).hasEnded()) {
      return;
    }
    tracker(readout.device()).accept(readout);
    if (readout.source() == Readout.Source.PLANNED) {
      roster.accept(readout);
    }
  }

  private void acceptBaseline(BaselineFixed fixed) {
    DeviceTracker tracker = tracker(fixed.device());
    tracker.accept(fixed);
    double gain =
        fixed.values().getOrDefault(Signal.I_LOAD, Double.NaN)
            / fixed.values().getOrDefault(Signal.I_SET, Double.NaN);
    if (!Double.isNaN(gain)) {
      currentGains.putIfAbsent(tracker.group().name(), gain);
    }
  }

  private void adopt(Campaign next) {
    OptionalDouble readoutC =
        next.readout().map(ReadoutPlan::plateC).orElse(OptionalDouble.empty());
    for (Group group : next.groups()) {
      hottestPlatesC.merge(group.name(), group.stress().hottestC(), Math::max);
      readoutC.ifPresent(celsius -> hottestPlatesC.merge(group.name(), celsius, Math::max));
      Group before = campaign.group(group.name()).orElseThrow();
      if (!before.stress().equals(group.stress())) {
        currentGains.remove(group.name());
      }
      fixedCurrents.amend(before, group);
      for (Campaign.Device device : group.devices()) {
        DeviceTracker known =
            trackers.putIfAbsent(device.name(), new DeviceTracker(next, group, device));
        if (known != null) {
          known.amend(next, group, device, roster.age(known).cycle());
        }
      }
    }
    campaign = next;
    campaigns.add(next);
    active.clear();
  }

  private List<Campaign.Device> findActive(String group) {
    return campaign.group(group).stream()
        .flatMap(present -> present.devices().stream())
        .filter(device -> !hasEnded(device) && roster.joinedAt(device.name()).isPresent())
        .toList();
  }

  private Stream<DeviceTracker> trackers(Group group) {
    return active(group).stream().map(device -> tracker(device.name()));
  }

  private DeviceTracker tracker(String device) {
    DeviceTracker tracker = trackers.get(device);
    if (tracker == null) {
      throw new BadInputException(
          campaign.source().name(),
          0,
          "the run has recorded the device " + Words.quote(device) + ", which this file lacks",
          "Restore the file as it was run");
    }
    return tracker;
  }
}
