package io.wearbench.campaign;

import io.wearbench.campaign.ledger.Ledger;
import io.wearbench.campaign.ledger.Logbook;
import io.wearbench.campaign.readout.Readouts;
import io.wearbench.config.Group;
import io.wearbench.config.ReadoutPlan;
import io.wearbench.instrument.Board;
import io.wearbench.instrument.HeatingSupply;
import io.wearbench.instrument.InstrumentException;
import io.wearbench.instrument.Meanwhile;
import io.wearbench.records.Signal;
import io.wearbench.safety.BenchFault;
import io.wearbench.safety.Monitor;
import io.wearbench.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs each group's lane until every device has ended, and brings all to rest for read-outs and for
 * devices that join or leave.
 */
public final class Rotation implements Profile {
  /** How the reason of a pause for a manual read-out begins. */
  public static final String BY_HAND = "read-out by hand: ";

  private final Station station;
  private final Logbook logbook;
  private final Ledger ledger;
  private final List<Lane> lanes;
  private final Optional<ReadoutPlan> plan;

  public Rotation(Station station, List<Lane> lanes) {
    this.station = station;
    this.logbook = station.logbook();
    this.ledger = logbook.ledger();
    this.lanes = lanes;
    this.plan = station.setup().campaign().readout();
  }

  @Override
  public void configure() {
    lanes.forEach(Lane::configure);
    // A board that lacks this says so now, and not in the middle of the run.
    plan.filter(ReadoutPlan::needsWiring)
        .ifPresent(
            present ->
                station.bench().boards().forEach(board -> board.wireSmu(Board.Wiring.TIED, 0)));
  }

  @Override
  public List<Meanwhile> watches() {
    return Stream.concat(
            lanes.stream().flatMap(lane -> lane.watches().stream()), Stream.of(this::watchJournal))
        .toList();
  }

  /** Stress that goes on for hours must stop as soon as it cannot be recorded. */
  private long watchJournal() {
    if (lanes.stream().noneMatch(lane -> isBusy(lane) && lane.isRecordedWhole())) {
      station.requireJournal();
    }
    return Clock.NEVER;
  }

  @Override
  public double plateC(Group group) {
    return ledger.dueForReadout(group).isEmpty()
        ? stressC(group)
        : plan.orElseThrow().plateC().orElse(stressC(group));
  }

  @Override
  public void run(Monitor monitor) {
    lanes.forEach(lane -> lane.start(monitor));
    while (true) {
      if (lanes.stream().noneMatch(Rotation::isBusy) && !rest(monitor)) {
        return;
      }
      boolean restWanted = ledger.needsRest();
      for (Lane lane : lanes) {
        if (restWanted) {
          lane.windUp();
        } else {
          advance(lane, monitor);
        }
      }
      long dueNanos = lanes.stream().mapToLong(Lane::dueNanos).min().orElseThrow();
      if (dueNanos != Clock.NEVER) {
        station.inbox().stepEndsAt(dueNanos);
        station.guard().sleepUntil(dueNanos, () -> false);
        lanes.stream()
            .filter(lane -> lane.dueNanos() <= station.clock().nanos())
            .forEach(lane -> lane.poll(monitor));
      }
    }
  }

  @Override
  public long cleanSteps() {
    return lanes.stream()
        .filter(lane -> !ledger.active(lane.group()).isEmpty())
        .mapToLong(Lane::cleanSteps)
        .min()
        .orElse(0);
  }

  /** One lane's fault must not cost the others their steps. */
  @Override
  public void salvage() {
    RuntimeException worst = null;
    for (Lane lane : lanes) {
      try {
        lane.salvage();
      } catch (BenchFault | InstrumentException e) {
        worst =
            worst == null
                    || (e instanceof BenchFault fault
                        && fault.response() == BenchFault.Response.TRIP)
                ? e
                : worst;
      }
    }
    if (worst != null) {
      throw worst;
    }
  }

  @Override
  public void handOver() {
    lanes.forEach(Lane::handOver);
  }

  @Override
  public void writeOff() {
    lanes.forEach(Lane::writeOff);
  }

  /** Does what needs every lane idle. False once no device is left. */
  private boolean rest(Monitor monitor) {
    station.inbox().stepEndsAt(Clock.NEVER);
    logbook.commit(ledger.joins(station.clock().epochMs()));
    List<Lane> due =
        lanes.stream().filter(lane -> !ledger.dueForReadout(lane.group()).isEmpty()).toList();
    if (!due.isEmpty()) {
      new Readouts(station, plan.orElseThrow(), monitor).take(due);
    }
    if (!ledger.awaitingValues().isEmpty()) {
      throw Interruption.pause(
          BY_HAND
              + "measure "
              + plan.orElseThrow().manual().stream()
                  .map(Signal::key)
                  .collect(Collectors.joining(", "))
              + " of "
              + String.join(", ", ledger.awaitingValues())
              + ", give the values with 'enter', then 'continue'");
    }
    logbook.commit(ledger.survivors(station.clock().epochMs()));
    if (ledger.isFinished()) {
      return false;
    }
    if (!due.isEmpty() && plan.orElseThrow().plateC().isPresent()) {
      lanes.forEach(lane -> followPlate(lane, monitor));
      lanes.forEach(lane -> monitor.plate(lane.group()).ifPresent(station::await));
    }
    return true;
  }

  private void advance(Lane lane, Monitor monitor) {
    if (ledger.active(lane.group()).isEmpty()) {
      return;
    }
    followPlate(lane, monitor);
    if (!isBusy(lane)
        && lanes.stream()
            .noneMatch(other -> other.holdsSupply() && supply(other).equals(supply(lane)))) {
      // The hold waits until the other strings have finished their cycles.
      if (logbook.blockage().isPresent()) {
        watchJournal();
        return;
      }
      station.inbox().stepEndsAt(Clock.NEVER);
      station.guard().tick();
      lane.begin(monitor);
    }
  }

  private void followPlate(Lane lane, Monitor monitor) {
    monitor.plate(lane.group()).ifPresent(plate -> plate.moveTo(stressC(lane.group())));
  }

  private double stressC(Group group) {
    return group.stress().plate().celsiusAt(ledger.age(group).timeS());
  }

  private Optional<HeatingSupply> supply(Lane lane) {
    return station.bench().leg(lane.group()).supply();
  }

  private static boolean isBusy(Lane lane) {
    return lane.dueNanos() != Clock.NEVER;
  }
}
