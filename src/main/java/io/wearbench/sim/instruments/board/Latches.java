package io.wearbench.sim.instruments.board;

/** The fault bits and interlock bits that keep the board off until they are cleared. */
final class Latches {
  static final int HEARTBEAT_EXPIRED = 1;
  static final int OVER_CURRENT = 2;
  private static final int RESTARTED = 4;

  int watchedInputs;

  private int faults = RESTARTED;
  private int openInputs;
  private int latchedInputs;

  void raise(int fault) {
    faults |= fault;
  }

  /** Inputs count from 1. */
  void setInput(int input, boolean open) {
    openInputs = open ? openInputs | 1 << (input - 1) : openInputs & ~(1 << (input - 1));
    latchedInputs |= openInputs;
  }

  /** An input that is still open stays latched. */
  void clearInputs(int mask) {
    latchedInputs = (latchedInputs & ~mask) | openInputs;
  }

  boolean blockOutput() {
    return faults != 0 || (latchedInputs & watchedInputs) != 0;
  }

  /** The three fields of {@code STATus?} that show faults and inputs. */
  String status() {
    return faults + "," + openInputs + "," + latchedInputs;
  }

  void reset() {
    watchedInputs = 0;
    faults = 0;
  }

  void powerOn() {
    latchedInputs = openInputs;
    faults = RESTARTED;
  }
}
