package io.wearbench.campaign.cycling;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.HeatingSupply;
import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.SafetyMonitor;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.StressRunner;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.campaign.progress.RunRecorder;
import io.wearbench.campaign.readout.ReadoutBuilder;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.CurrentFixed;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** Cycles one string, and records each cycle with its failures and events. */
final class CyclingRunner implements StressRunner {
  private final RunContext context;
  private final Group group;
  private final Cycling cycling;
  private final RunRecorder recorder;
  private final RunProgress progress;
  private final CycleTiming timing;
  private final Diagnosis diagnosis;
  private final Optional<Regulator> regulator;
  private final Optional<SwingSearch> search;
  private final Set<String> reportedAtBound = new HashSet<>();
  private OptionalLong endEpochMs = OptionalLong.empty();
  private int cyclesToMark;
  private long cleanCycles;

  CyclingRunner(RunContext context, Group group) {
    this.context = context;
    this.group = group;
    this.cycling = Cycling.of(group);
    this.recorder = context.recorder();
    this.progress = recorder.progress();
    this.timing =
        switch (cycling.timing()) {
          case BOARD -> new BoardTiming(context, group);
          case GENERATOR -> new GeneratorTiming(context, group);
          case HOST -> new HostTiming(context, group);
        };
    this.diagnosis = new Diagnosis(group);
    this.regulator =
        cycling.regulation().map(by -> new Regulator(cycling, by, group.part().vThV()));
    this.search =
        cycling.search().map(unused -> new SwingSearch(group, context.setup().campaign().stop()));
  }

  @Override
  public Group group() {
    return group;
  }

  @Override
  public void configure() {
    timing.configure();
    HeatingSupply supply = context.bench().string(group).supply().orElseThrow();
    supply.set(cycling.supplyA(cycling.currentA()), cycling.voltageLimitV());
  }

  @Override
  public List<PollTask> watches() {
    return timing.watches();
  }

  @Override
  public void start(SafetyMonitor monitor) {
    cleanCycles = 0;
    cyclesToMark =
        progress.age(group).cycle() == 0 ? 0 : context.setup().campaign().recovery().markedCycles();
    timing.checkCold(group.devices().stream().filter(progress::isFresh).toList(), monitor);
  }

  @Override
  public void begin(SafetyMonitor monitor) {
    context.requireBridged(group);
    context.requireAcceptedSwing(group);
    List<Campaign.Device> active = progress.active(group);
    CycleSettings settings = nextSettings();
    timing.prepare(settings, monitor);
    endEpochMs = OptionalLong.of(context.clock().epochMs() + Math.round(1000 * cycling.periodS()));
    // With no bypass the ended devices are measured too, to see that they have been bridged.
    timing.begin(
        progress.age(group).cycle() + 1,
        context.hasBypass() ? active : group.devices(),
        settings,
        monitor);
  }

  @Override
  public long dueNanos() {
    return endEpochMs.isPresent() ? timing.dueNanos() : Clock.NEVER;
  }

  @Override
  public boolean isRecordedWhole() {
    return true;
  }

  @Override
  public boolean holdsSupply() {
    return endEpochMs.isPresent() && timing.isHeating();
  }

  @Override
  public void poll(SafetyMonitor monitor) {
    Optional<CycleMeasurement> measurement = timing.poll(monitor);
    if (measurement.isPresent()) {
      List<Campaign.Device> unbridged =
          store(measurement.get(), context.clock().epochMs(), monitor.referenceC(group));
      if (!unbridged.isEmpty()) {
        throw context.askToBridge(unbridged);
      }
    }
  }

  @Override
  public void readOut(List<ReadoutBuilder> readouts, SafetyMonitor monitor) {
    timing.readOut(context.setup().campaign().readout().orElseThrow(), readouts, monitor);
  }

  @Override
  public long cleanSteps() {
    return cleanCycles;
  }

  @Override
  public void onOperatorAccess() {
    diagnosis.onOperatorAccess();
  }

  @Override
  public void recoverStep() {
    if (endEpochMs.isPresent()) {
      long plannedMs = endEpochMs.getAsLong();
      Optional<CycleMeasurement> measurement = timing.recoverCycle();
      if (measurement.isPresent()) {
        store(measurement.get(), Math.min(plannedMs, context.clock().epochMs()), Double.NaN);
      }
      abandonStep();
    }
  }

  @Override
  public void abandonStep() {
    if (endEpochMs.isPresent()) {
      recorder.commit(lostCycleEvent("was in progress"));
      endEpochMs = OptionalLong.empty();
    }
  }

  private CycleSettings nextSettings() {
    List<Sample> last = progress.lastSamples(group);
    if (regulator.isPresent()) {
      return regulator.get().next(withLastTurns(last, true), progress.wasSteady(group));
    }
    double currentA =
        progress
            .fixedCurrents()
            .currentA(group)
            .or(() -> search.map(present -> present.currentA(last)))
            .orElse(cycling.currentA());
    return CycleSettings.of(cycling, currentA);
  }

  private boolean isSearching() {
    return search.isPresent() && progress.fixedCurrents().currentA(group).isEmpty();
  }

  /** Records the measurement, then throws any fault in it. Returns the devices to bridge. */
  private List<Campaign.Device> store(
      CycleMeasurement measurement, long epochMs, double referenceC) {
    endEpochMs = OptionalLong.empty();
    Diagnosis.Verdict verdict = diagnosis.judge(measurement, progress, referenceC);
    List<Entry> entries = new ArrayList<>();
    Age age = progress.age(group);
    if (verdict.samples().isEmpty()) {
      entries.add(lostCycleEvent("had no full heating"));
    } else {
      age = age.plus(1, measurement.settings().onS() + measurement.settings().offS());
      CycleDone.Mark mark = mark(verdict, measurement.settings());
      entries.add(
          new CycleDone(
              epochMs,
              group.name(),
              age.cycle(),
              age.timeS(),
              timing.tjMethod(),
              cycling.strategy(),
              mark,
              verdict.samples()));
      regulator
          .filter(unused -> mark == CycleDone.Mark.NONE)
          .flatMap(present -> atBoundEvent(present, withLastTurns(verdict.samples(), true)))
          .ifPresent(entries::add);
      if (isSearching() && mark == CycleDone.Mark.APPROACH) {
        search
            .orElseThrow()
            .accept(withLastTurns(verdict.samples(), true))
            .map(
                result ->
                    new CurrentFixed(
                        epochMs,
                        group.name(),
                        result.currentA(),
                        result.swingK(),
                        result.shortfall()))
            .ifPresent(entries::add);
      }
    }
    if (!verdict.problems().isEmpty()) {
      String message = "cycle " + age.cycle() + ": " + String.join("; ", verdict.problems());
      entries.add(recorder.event(RunEvent.Kind.BAD_READING, group.prefix() + message));
    }
    for (Diagnosis.Failure failure : verdict.failures()) {
      entries.add(
          DeviceEnded.of(epochMs, failure.device(), true, failure.reason(), failure.detail()));
    }
    Optional<BenchFault> seen = verdict.fault().map(fault -> fault.prefixed(group.prefix()));
    seen.filter(
            fault -> fault.response() == BenchFault.Response.TRIP && fault.confirmation().isEmpty())
        .ifPresent(fault -> entries.add(recorder.trip(fault)));
    recorder.commit(entries);
    Optional<BenchFault> fault = seen.or(() -> progress.rigFault(group).map(BenchFault::hold));
    if (fault.isPresent()) {
      throw fault.get();
    }
    cleanCycles += verdict.problems().isEmpty() && !verdict.samples().isEmpty() ? 1 : 0;
    return verdict.unbridged();
  }

  private CycleDone.Mark mark(Diagnosis.Verdict verdict, CycleSettings settings) {
    boolean afterHold = cyclesToMark > 0;
    cyclesToMark = Math.max(0, cyclesToMark - 1);
    if (verdict.offCurrent()) {
      return CycleDone.Mark.OFF_CURRENT;
    }
    if (settings.timedOut()) {
      return CycleDone.Mark.TIMED_OUT;
    }
    if (afterHold) {
      return CycleDone.Mark.AFTER_HOLD;
    }
    return isSearching()
            || regulator.stream()
                .flatMap(present -> approaching(present, verdict.samples()).stream())
                .anyMatch(progress::lacksBaseline)
        ? CycleDone.Mark.APPROACH
        : CycleDone.Mark.NONE;
  }

  /** Devices that take turns are not known to be on target until each has had its first turn. */
  private List<String> approaching(Regulator present, List<Sample> samples) {
    List<Sample> known = withLastTurns(samples, false);
    return cycling.timing() == Cycling.Timing.GENERATOR
            && !known.stream().allMatch(this::hasRegulatedSignal)
        ? known.stream().map(Sample::device).toList()
        : present.offTarget(known, false);
  }

  /**
   * Replaces the sample of each device that had no turn by that of its last turn. With {@code
   * sameCurrent}, only a turn at the same set current counts, so the current moves once a round.
   */
  private List<Sample> withLastTurns(List<Sample> samples, boolean sameCurrent) {
    if (cycling.timing() != Cycling.Timing.GENERATOR) {
      return samples;
    }
    return samples.stream()
        .map(
            sample ->
                progress
                    .lastCompleteSample(sample.device())
                    .filter(turn -> !hasRegulatedSignal(sample))
                    .filter(
                        turn ->
                            !sameCurrent || turn.get(Signal.I_SET).equals(sample.get(Signal.I_SET)))
                    .orElse(sample))
        .toList();
  }

  private boolean hasRegulatedSignal(Sample sample) {
    return sample
        .get(cycling.regulation().map(Cycling.Regulation::signal).orElse(Signal.DELTA_TJ))
        .isPresent();
  }

  /** An event for the devices whose regulation is at a bound. Each device is reported once. */
  private Optional<Entry> atBoundEvent(Regulator present, List<Sample> samples) {
    List<String> names =
        present.offTarget(samples, true).stream().filter(reportedAtBound::add).toList();
    if (names.isEmpty()) {
      return Optional.empty();
    }
    Cycling.Regulation by = present.regulation();
    String message =
        "%s: %s cannot be held at %s within %s to %s"
            .formatted(
                String.join(", ", names),
                by.signal().label(),
                by.signal().format(by.target()),
                by.bounds().format(by.min()),
                by.bounds().format(by.max()));
    return Optional.of(recorder.event(RunEvent.Kind.REGULATION, message));
  }

  private RunEvent lostCycleEvent(String why) {
    return recorder.event(
        RunEvent.Kind.CYCLE_LOST,
        "%scycle %s %s and is not recorded; its number is used again"
            .formatted(group.prefix(), progress.age(group).cycle() + 1, why));
  }
}
