package io.wearbench.sim.instruments.board;

/** What the board is doing. */
enum BoardState {
  OFF(0),
  READY(1),
  HEATING(2),
  COOLING(3),
  SWITCHING(4),
  BIASED(5);

  /** The number that {@code STATus?} returns for this state. */
  final int code;

  BoardState(int code) {
    this.code = code;
  }

  /** Neither a cycle nor a gate stress is under way. */
  boolean isIdle() {
    return this == OFF || this == READY;
  }
}
