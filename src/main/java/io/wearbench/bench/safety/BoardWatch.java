package io.wearbench.bench.safety;

import io.wearbench.base.input.Dimension;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.instrument.Pending;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.rig.Rig;
import io.wearbench.bench.rig.RigUse;
import java.util.List;
import java.util.Optional;

/** Checks the board's status. The board has already acted on most of what it reports. */
public final class BoardWatch {
  private final List<Rig.Interlock> interlocks;
  private final CurrentRules current;
  private final FlightRecorder flightRecorder;
  private final String currentName;
  private final Board board;
  private boolean flowedWhileOpen;

  public BoardWatch(RigUse use, Board board, FlightRecorder flightRecorder) {
    this.board = board;
    this.currentName = board.name() + " current";
    this.interlocks = onBoard(use.rig());
    this.current = CurrentRules.of(use, board);
    this.flightRecorder = flightRecorder;
  }

  /** The board inputs that have an interlock, as a bit mask. */
  public static int inputs(Rig rig) {
    return onBoard(rig).stream().mapToInt(BoardWatch::bit).sum();
  }

  /** Trips on a fault that a switched-off board latched while no controller was running. */
  public void checkLatches(Board.Status status) {
    checkTrips(status.latchedInputs() | status.openInputs(), status.overCurrent());
  }

  /** Checks the present state of the inputs, and ignores their latches. */
  public void checkInputs(Board.Status status) {
    checkTrips(status.openInputs(), false);
    checkHolds(status.openInputs());
  }

  /** The inputs whose latches may be cleared without a person, as a bit mask. */
  public int holdingInputs() {
    return interlocks.stream()
        .filter(interlock -> interlock.action() == Rig.Action.HOLD)
        .mapToInt(BoardWatch::bit)
        .sum();
  }

  /** Checks a board that should be on. */
  public void check(Board.Status status) {
    flightRecorder.record(currentName, Dimension.CURRENT, status.currentA());
    checkTrips(status.latchedInputs() | status.openInputs(), status.overCurrent());
    current.checkLimit(status.currentA().orNaN(), board, this::currentA);
    boolean flows =
        status.state() != Board.State.HEATING && current.flows(status.currentA().orNaN());
    // The first poll may coincide with the switching edge.
    if (flows && (flowedWhileOpen || status.state() != Board.State.COOLING)) {
      BenchFault stuck = BenchFault.switchStaysClosed(status.currentA().orNaN());
      throw flowedWhileOpen ? stuck : stuck.confirmedBy(stillFlowing());
    }
    flowedWhileOpen = flows;
    checkHolds(status.latchedInputs() | status.openInputs());
    if (status.restarted()) {
      throw BenchFault.hold("the board has restarted");
    }
    if (status.heartbeatExpired()) {
      throw BenchFault.hold("the board's heartbeat expired");
    }
    if (status.state() == Board.State.OFF) {
      throw BenchFault.hold("the board has switched off");
    }
    if (status.currentA() instanceof Reading.Missing) {
      throw BenchFault.hold("the board cannot measure the current");
    }
  }

  private void checkTrips(int open, boolean overCurrent) {
    for (Rig.Interlock interlock : interlocks) {
      flightRecorder.record(board.name(), interlock, (open & bit(interlock)) != 0);
    }
    Optional<String> opened = describeOpen(open, Rig.Action.TRIP);
    if (opened.isPresent()) {
      throw BenchFault.trip(opened.get()).confirmedBy(latched());
    }
    if (overCurrent) {
      String limit = Dimension.CURRENT.format(current.limitA());
      throw BenchFault.trip("the load current passed its hard limit of " + limit)
          .confirmedBy(latched());
    }
  }

  /** The board latches every cause of a trip, so a second status shows a real fault too. */
  private Confirmation latched() {
    return Confirmation.asking(
        board.name() + " latches", board.name(), () -> board.status().map(this::showsTrip));
  }

  private Confirmation.Answer showsTrip(Board.Status second) {
    int open = second.latchedInputs() | second.openInputs();
    return Confirmation.Answer.of(
        second.overCurrent() || describeOpen(open, Rig.Action.TRIP).isPresent(), "no such fault");
  }

  private Confirmation stillFlowing() {
    return Confirmation.reading(
        board.name() + " load switch",
        Dimension.CURRENT,
        current::flows,
        board.name(),
        this::currentA);
  }

  private Pending<Reading> currentA() {
    return board.status().map(Board.Status::currentA);
  }

  private void checkHolds(int open) {
    Optional<String> opened = describeOpen(open, Rig.Action.HOLD);
    if (opened.isPresent()) {
      throw BenchFault.hold(opened.get());
    }
  }

  private Optional<String> describeOpen(int open, Rig.Action action) {
    if (open == 0) {
      return Optional.empty();
    }
    return interlocks.stream()
        .filter(interlock -> interlock.action() == action && (open & bit(interlock)) != 0)
        .map(interlock -> "the interlock " + interlock.name() + " opened")
        .reduce((a, b) -> a + " and " + b);
  }

  private static int bit(Rig.Interlock interlock) {
    return 1 << (interlock.input() - 1);
  }

  private static List<Rig.Interlock> onBoard(Rig rig) {
    return rig.interlocks().stream().filter(interlock -> !interlock.onPi()).toList();
  }
}
