package io.wearbench.campaign;

import io.wearbench.config.Rig;
import io.wearbench.input.Dimension;
import io.wearbench.input.Words;
import io.wearbench.instrument.Bench;
import io.wearbench.instrument.Board;
import io.wearbench.instrument.Connection;
import io.wearbench.instrument.HeatingSupply;
import io.wearbench.instrument.Meanwhile;
import io.wearbench.instrument.Thermometer;
import io.wearbench.records.Entry;
import io.wearbench.records.RunEvent;
import io.wearbench.safety.BenchFault;
import io.wearbench.safety.BoardWatch;
import io.wearbench.safety.ContactWatch;
import io.wearbench.safety.FlightRecorder;
import io.wearbench.safety.HeartbeatProof;
import io.wearbench.safety.Monitor;
import io.wearbench.safety.SupplyWatch;
import io.wearbench.safety.WatchdogProof;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Brings the bench from the safe state to ready, at the start and after every hold or pause. */
final class Commissioning {
  private final Station station;
  private final Bench bench;
  private final Rig rig;
  private final Profile profile;
  private final FlightRecorder recorder;
  private final Map<Board, BoardWatch> boards = new LinkedHashMap<>();
  private final Plates plates;
  private boolean unattended;
  private boolean mayClearSupply;
  private boolean identified;
  private boolean proved;

  /**
   * {@code unattended}: nobody has had the bench since it last ran, so what the board has latched
   * counts.
   */
  Commissioning(Station station, Profile profile, FlightRecorder recorder, boolean unattended) {
    this.station = station;
    this.bench = station.bench();
    this.rig = station.setup().rig();
    this.profile = profile;
    this.recorder = recorder;
    bench
        .boards()
        .forEach(board -> boards.put(board, new BoardWatch(station.setup(), board, recorder)));
    this.plates = new Plates(station, recorder);
    this.unattended = unattended;
    this.mayClearSupply = !unattended;
  }

  /** A person has the bench, and may open its door. */
  void handOver() {
    unattended = false;
    mayClearSupply = true;
  }

  /** Waits with the heat off, while nobody has the bench. */
  void idleUntil(long untilNanos) {
    station.guard().watch(idleWatches());
    station.guard().tick();
    while (station.clock().nanos() < untilNanos) {
      station.guard().sleepUntil(Math.min(untilNanos, plates.watchIdle()), () -> false);
    }
  }

  /** As {@link Plates#watchIdle}, while a person has the bench. */
  void watchPlates() {
    plates.watchIdle();
  }

  private List<Meanwhile> idleWatches() {
    return List.of(
        ContactWatch.of(bench, rig, List.of(Rig.Action.TRIP), recorder, station.clock()),
        station.inbox());
  }

  /** Trips if an interlock has opened while nobody had the bench. */
  void checkLatches() {
    if (unattended) {
      boards.forEach(
          (board, watch) -> {
            bench.connection(board.name()).identify();
            watch.checkLatches(station.guard().await(board.status()));
          });
    }
  }

  Monitor bringUp() {
    station.guard().watch(idleWatches());
    // What trips comes first: smoke must trip the run even while something else keeps it on hold.
    station.guard().tick();
    bench.boards().forEach(board -> bench.connection(board.name()).identify());
    profile.salvage();
    checkLatches();
    // A hot chamber stresses the devices too, so it must not start while nothing can be recorded.
    station.requireJournal();
    // Before the contacts that hold, since a flow switch closes only once the pump runs.
    plates.start(profile::plateC);
    boards.forEach(
        (board, boardWatch) -> {
          boardWatch.checkInputs(station.guard().await(board.status()));
          bench.connection(board.name()).prepare();
          // An input may open at any moment, so none that would trip is cleared without a
          // person.
          board.clearInputs(unattended ? boardWatch.holdingInputs() : BoardWatch.inputs(rig));
        });
    unattended = true;
    station
        .guard()
        .watch(List.of(ContactWatch.ofAll(bench, rig, recorder, station.clock()), station.inbox()));
    station.guard().tick();
    identify();
    prepare();
    prove();
    profile.configure();
    bench.thermometers().forEach(Thermometer::setUp);
    Monitor monitor =
        new Monitor(
            station.setup(), bench, plates.watches(), station.guard(), recorder, station.clock());
    monitor.start(Stream.concat(profile.watches().stream(), Stream.of(station.inbox())).toList());
    plates.watched();
    plates.watches().forEach(station::await);
    return monitor;
  }

  /** Turns down a chiller or chamber that heats, since nothing will be watching it. */
  void park() {
    plates.park();
  }

  private void identify() {
    List<Entry> events = new ArrayList<>();
    for (Connection connection : bench.connections()) {
      String identity = connection.identify();
      events.add(
          station
              .logbook()
              .event(
                  RunEvent.Kind.INSTRUMENT, connection.name() + ": " + Words.printable(identity)));
      if (Rig.Unit.isSimulated(identity) && !station.logbook().isSimulated()) {
        throw BenchFault.trip(connection.name() + " is simulated, and this is a real run");
      }
      station.guard().tick();
    }
    if (!identified) {
      station.logbook().commit(events);
      identified = true;
    }
  }

  /**
   * The supply is asked first, since preparing it may wipe an alarm. Only a person may clear its
   * own trip.
   */
  private void prepare() {
    List<HeatingSupply> toClear = new ArrayList<>();
    for (HeatingSupply supply : bench.supplies()) {
      HeatingSupply.Status status = station.guard().await(supply.status());
      boolean clear = status.tripped() ? mayClearSupply : status.fault();
      if (!clear || status.interlockOpen()) {
        SupplyWatch.checkAlarms(supply, status);
      }
      if (clear) {
        toClear.add(supply);
      }
    }
    bench.connections().forEach(Connection::prepare);
    mayClearSupply = false;
    for (HeatingSupply supply : toClear) {
      supply.clearAlarms();
      SupplyWatch.checkAlarms(supply, station.guard().await(supply.status()));
    }
  }

  private void prove() {
    if (proved) {
      return;
    }
    double watchdogS = rig.protection().watchdogS();
    WatchdogProof.run(bench, watchdogS, station.guard())
        .forEach(name -> bench.connection(name).prepare());
    if (rig.hasPiHeartbeat()) {
      HeatingSupply supply = bench.supplies().get(0);
      new HeartbeatProof(
              station.setup(), supply, bench.gpio().orElseThrow(), station.guard(), station.clock())
          .run(station.bypassedPositions(station.setup().campaign().groups().get(0)));
      bench.connection(supply.name()).prepare();
    }
    if (!station.setup().watchdogs().isEmpty()) {
      station
          .logbook()
          .note(
              RunEvent.Kind.WATCHDOG_PROVED,
              String.join(" and ", station.setup().watchdogs())
                  + " switched off after "
                  + Dimension.TIME.format(watchdogS)
                  + " of silence");
    }
    proved = true;
  }
}
