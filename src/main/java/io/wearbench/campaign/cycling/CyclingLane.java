package io.wearbench.campaign.cycling;

import io.wearbench.campaign.Lane;
import io.wearbench.campaign.Station;
import io.wearbench.campaign.ledger.Ledger;
import io.wearbench.campaign.ledger.Logbook;
import io.wearbench.campaign.readout.Sheet;
import io.wearbench.config.Campaign;
import io.wearbench.config.Cycling;
import io.wearbench.config.Group;
import io.wearbench.instrument.Meanwhile;
import io.wearbench.records.Age;
import io.wearbench.records.CycleDone;
import io.wearbench.records.DeviceEnded;
import io.wearbench.records.Entry;
import io.wearbench.records.RunEvent;
import io.wearbench.records.Sample;
import io.wearbench.safety.BenchFault;
import io.wearbench.safety.Monitor;
import io.wearbench.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** Cycles one string, and records each cycle with what follows from it. */
public final class CyclingLane implements Lane {
  private final Station station;
  private final Group group;
  private final Cycling cycling;
  private final Logbook logbook;
  private final Ledger ledger;
  private final CycleTiming timing;
  private final Diagnosis diagnosis;
  private final Optional<Regulator> regulator;
  private final Set<String> toldStuck = new HashSet<>();
  private OptionalLong endEpochMs = OptionalLong.empty();
  private int cyclesToMark;
  private long cleanCycles;

  public CyclingLane(Station station, Group group) {
    this.station = station;
    this.group = group;
    this.cycling = group.cycling();
    this.logbook = station.logbook();
    this.ledger = logbook.ledger();
    this.timing =
        cycling.sensing().isPresent()
            ? new BoardTiming(station, group)
            : new HostTiming(station, group);
    this.diagnosis = new Diagnosis(group);
    this.regulator =
        cycling.regulation().map(by -> new Regulator(cycling, by, group.part().vThV()));
  }

  @Override
  public Group group() {
    return group;
  }

  @Override
  public void configure() {
    timing.configure();
    station
        .bench()
        .leg(group)
        .supply()
        .orElseThrow()
        .set(cycling.currentA(), cycling.voltageLimitV());
  }

  @Override
  public List<Meanwhile> watches() {
    return timing.watches();
  }

  @Override
  public void start(Monitor monitor) {
    cleanCycles = 0;
    cyclesToMark =
        ledger.age(group).cycle() == 0 ? 0 : station.setup().campaign().recovery().markedCycles();
    timing.checkCold(group.devices().stream().filter(ledger::isFresh).toList(), monitor);
  }

  @Override
  public void begin(Monitor monitor) {
    station.requireBridged(group);
    List<Campaign.Device> active = ledger.active(group);
    Drive drive =
        regulator
            .map(present -> present.next(ledger.lastSamples(group), ledger.wasSteady(group)))
            .orElse(Drive.of(cycling));
    endEpochMs = OptionalLong.of(station.clock().epochMs() + Math.round(1000 * cycling.periodS()));
    // With no bypass the ended devices are measured too, to see that they have been bridged.
    timing.begin(
        ledger.age(group).cycle() + 1,
        station.hasBypass() ? active : group.devices(),
        drive,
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
  public void poll(Monitor monitor) {
    timing
        .poll(monitor)
        .ifPresent(
            measurement -> {
              List<Campaign.Device> unbridged =
                  store(measurement, station.clock().epochMs(), monitor.referenceC(group));
              if (!unbridged.isEmpty()) {
                throw station.askToBridge(unbridged);
              }
            });
  }

  @Override
  public void readOut(List<Sheet> sheets, Monitor monitor) {
    timing.readOut(station.setup().campaign().readout().orElseThrow(), sheets, monitor);
  }

  @Override
  public long cleanSteps() {
    return cleanCycles;
  }

  @Override
  public void handOver() {
    diagnosis.handOver();
  }

  @Override
  public void salvage() {
    endEpochMs.ifPresent(
        plannedMs -> {
          timing
              .salvage()
              .ifPresent(
                  measurement ->
                      store(
                          measurement, Math.min(plannedMs, station.clock().epochMs()), Double.NaN));
          writeOff();
        });
  }

  @Override
  public void writeOff() {
    if (endEpochMs.isPresent()) {
      logbook.commit(List.of(lost("was under way")));
      endEpochMs = OptionalLong.empty();
    }
  }

  /** Records what the measurement showed, and only then throws the fault that it showed. */
  private List<Campaign.Device> store(Measurement measurement, long epochMs, double referenceC) {
    endEpochMs = OptionalLong.empty();
    Diagnosis.Verdict verdict = diagnosis.judge(measurement, ledger, referenceC);
    List<Entry> entries = new ArrayList<>();
    Age age = ledger.age(group);
    if (verdict.samples().isEmpty()) {
      entries.add(lost("had no full heating"));
    } else {
      age = age.plus(1, measurement.drive().onS() + measurement.drive().offS());
      CycleDone.Mark mark = mark(verdict, measurement.drive());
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
          .flatMap(present -> stuck(present, verdict.samples()))
          .ifPresent(entries::add);
    }
    if (!verdict.flaws().isEmpty()) {
      entries.add(
          logbook.event(
              RunEvent.Kind.BAD_READING,
              group.prefix() + "cycle " + age.cycle() + ": " + String.join("; ", verdict.flaws())));
    }
    for (Diagnosis.Casualty casualty : verdict.casualties()) {
      entries.add(
          DeviceEnded.of(epochMs, casualty.device(), true, casualty.reason(), casualty.detail()));
    }
    Optional<BenchFault> seen = verdict.fault().map(fault -> fault.prefixed(group.prefix()));
    seen.filter(
            fault -> fault.response() == BenchFault.Response.TRIP && fault.suspicion().isEmpty())
        .ifPresent(fault -> entries.add(logbook.event(RunEvent.Kind.TRIP, fault.reason())));
    logbook.commit(entries);
    Optional<BenchFault> fault = seen.or(() -> ledger.rigFault(group).map(BenchFault::hold));
    if (fault.isPresent()) {
      throw fault.get();
    }
    cleanCycles += verdict.flaws().isEmpty() && !verdict.samples().isEmpty() ? 1 : 0;
    return verdict.unbridged();
  }

  private CycleDone.Mark mark(Diagnosis.Verdict verdict, Drive drive) {
    boolean afterHold = cyclesToMark > 0;
    cyclesToMark = Math.max(0, cyclesToMark - 1);
    if (verdict.offCurrent()) {
      return CycleDone.Mark.OFF_CURRENT;
    }
    if (drive.timedOut()) {
      return CycleDone.Mark.TIMED_OUT;
    }
    if (afterHold) {
      return CycleDone.Mark.AFTER_HOLD;
    }
    return regulator.stream()
            .flatMap(present -> present.offTarget(verdict.samples(), false).stream())
            .anyMatch(ledger::lacksBaseline)
        ? CycleDone.Mark.APPROACH
        : CycleDone.Mark.NONE;
  }

  /** Each device is named once. */
  private Optional<Entry> stuck(Regulator present, List<Sample> samples) {
    List<String> names = present.offTarget(samples, true).stream().filter(toldStuck::add).toList();
    Cycling.Regulation by = present.by();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            logbook.event(
                RunEvent.Kind.REGULATION,
                String.join(", ", names)
                    + ": "
                    + by.signal().label()
                    + " cannot be held at "
                    + by.signal().format(by.target())
                    + " within "
                    + by.bounds().format(by.min())
                    + " to "
                    + by.bounds().format(by.max())));
  }

  private RunEvent lost(String why) {
    return logbook.event(
        RunEvent.Kind.CYCLE_LOST,
        group.prefix()
            + "cycle "
            + (ledger.age(group).cycle() + 1)
            + " "
            + why
            + " and is not recorded; its number is used again");
  }
}
