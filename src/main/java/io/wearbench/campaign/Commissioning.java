package io.wearbench.campaign;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.bench.instrument.Bench;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.instrument.Connection;
import io.wearbench.bench.instrument.HeatingSupply;
import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.instrument.Thermometer;
import io.wearbench.bench.rig.Rig;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.BoardWatch;
import io.wearbench.bench.safety.ContactWatch;
import io.wearbench.bench.safety.FlightRecorder;
import io.wearbench.bench.safety.HeartbeatProof;
import io.wearbench.bench.safety.Monitor;
import io.wearbench.bench.safety.SupplyWatch;
import io.wearbench.bench.safety.WatchdogProof;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.RunEvent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Brings the bench from the safe state to ready, at the start and after every hold or pause. */
final class Commissioning {
  private final RunContext context;
  private final Bench bench;
  private final Rig rig;
  private final Procedure procedure;
  private final FlightRecorder flightRecorder;
  private final Map<Board, BoardWatch> boards = new LinkedHashMap<>();
  private final PlateControl plates;
  private boolean unattended;
  private boolean mayClearSupply;
  private boolean identified;
  private boolean proved;

  /**
   * {@code unattended}: nobody has had the bench since it last ran, so what the board has latched
   * counts.
   */
  Commissioning(
      RunContext context, Procedure procedure, FlightRecorder flightRecorder, boolean unattended) {
    this.context = context;
    this.bench = context.bench();
    this.rig = context.setup().rig();
    this.procedure = procedure;
    this.flightRecorder = flightRecorder;
    bench
        .boards()
        .forEach(
            board -> boards.put(board, new BoardWatch(context.setup(), board, flightRecorder)));
    this.plates = new PlateControl(context, flightRecorder);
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
    context.guard().watch(idleWatches());
    context.guard().tick();
    while (context.clock().nanos() < untilNanos) {
      context.guard().sleepUntil(Math.min(untilNanos, plates.watchIdle()), () -> false);
    }
  }

  /** As {@link PlateControl#watchIdle}, while a person has the bench. */
  void watchPlates() {
    plates.watchIdle();
  }

  private List<PollTask> idleWatches() {
    return List.of(
        ContactWatch.of(bench, rig, List.of(Rig.Action.TRIP), flightRecorder, context.clock()),
        context.requests());
  }

  /** Trips if an interlock has opened while nobody had the bench. */
  void checkLatches() {
    if (unattended) {
      boards.forEach(
          (board, watch) -> {
            bench.connection(board.name()).identify();
            watch.checkLatches(context.guard().await(board.status()));
          });
    }
  }

  Monitor bringUp() {
    context.guard().watch(idleWatches());
    // What trips comes first: smoke must trip the run even while something else keeps it on hold.
    context.guard().tick();
    bench.boards().forEach(board -> bench.connection(board.name()).identify());
    procedure.salvage();
    checkLatches();
    // A hot chamber stresses the devices too, so it must not start while nothing can be recorded.
    context.requireJournal();
    // Before the contacts that hold, since a flow switch closes only once the pump runs.
    plates.start(procedure::plateC);
    boards.forEach(
        (board, boardWatch) -> {
          boardWatch.checkInputs(context.guard().await(board.status()));
          bench.connection(board.name()).prepare();
          // An input may open at any moment, so none that would trip is cleared without a
          // person.
          board.clearInputs(unattended ? boardWatch.holdingInputs() : BoardWatch.inputs(rig));
        });
    unattended = true;
    context
        .guard()
        .watch(
            List.of(
                ContactWatch.ofAll(bench, rig, flightRecorder, context.clock()),
                context.requests()));
    context.guard().tick();
    identify();
    prepare();
    prove();
    procedure.configure();
    bench.thermometers().forEach(Thermometer::setUp);
    Monitor monitor =
        new Monitor(
            context.setup(),
            bench,
            plates.watches(),
            context.guard(),
            flightRecorder,
            context.clock());
    monitor.start(
        Stream.concat(procedure.watches().stream(), Stream.of(context.requests())).toList());
    plates.watched();
    plates.watches().forEach(context::await);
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
          context
              .recorder()
              .event(RunEvent.Kind.INSTRUMENT, connection.name() + ": " + Words.printable(identity))
              .because(EventCause.of(EventCause.Type.IDENTITY, connection.name())));
      if (Rig.Instrument.isSimulated(identity) && !context.recorder().isSimulated()) {
        throw BenchFault.trip(connection.name() + " is simulated, and this is a real run");
      }
      context.guard().tick();
    }
    if (!identified) {
      context.recorder().commit(events);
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
      HeatingSupply.Status status = context.guard().await(supply.status());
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
      SupplyWatch.checkAlarms(supply, context.guard().await(supply.status()));
    }
  }

  private void prove() {
    if (proved) {
      return;
    }
    double watchdogS = rig.protection().watchdogS();
    WatchdogProof.run(bench, watchdogS, context.guard())
        .forEach(name -> bench.connection(name).prepare());
    if (rig.hasPiHeartbeat()) {
      HeatingSupply supply = bench.supplies().get(0);
      Group group = context.setup().campaign().groups().get(0);
      new HeartbeatProof(
              context.setup(), supply, bench.gpio().orElseThrow(), context.guard(), context.clock())
          .run(group.stress().supplySettings().get(0), context.bypassedPositions(group));
      bench.connection(supply.name()).prepare();
    }
    if (!context.setup().watchdogs().isEmpty()) {
      context
          .recorder()
          .note(
              RunEvent.Kind.WATCHDOG_PROVED,
              String.join(" and ", context.setup().watchdogs())
                  + " switched off after "
                  + Dimension.TIME.format(watchdogS)
                  + " of silence");
    }
    proved = true;
  }
}
