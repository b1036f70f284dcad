package io.wearbench.bench.instrument;

import java.util.List;
import java.util.Map;

/** The sensing board of firmware-protocol/. */
public interface Board extends Output {
  /** What the board does with a channel. */
  enum Mode {
    UNUSED,
    TEST,
    BYPASS
  }

  /** Where the board is in its cycle. */
  enum State {
    OFF,
    READY,
    HEATING,
    COOLING,
    SWITCHING,
    BIASED
  }

  /**
   * Where the SMU goes: to gate and drain, to the gate alone, or to the drain with the gate at a
   * bias.
   */
  enum Wiring {
    TIED,
    GATE,
    DRAIN
  }

  /**
   * What the board reports. Inputs are masks, with input 1 in bit 0.
   *
   * @param latchedInputs those that have been open since they were last cleared
   */
  record Status(
      State state,
      boolean heartbeatExpired,
      boolean overCurrent,
      boolean restarted,
      int openInputs,
      int latchedInputs,
      Reading currentA) {}

  /** How a body diode is read: its current, the gate voltage, and the window after turn-off. */
  record Sensing(double currentA, double gateOffV, double firstS, double lastS) {}

  /** The number of channels. Fails if the board speaks another version of the protocol. */
  int channels();

  /** The steps of its meters, in words. */
  String resolution();

  void setUp(double onS, double offS, double gateOnV, Sensing sensing);

  /** One channel's own on level, until the next {@link #setUp}. */
  void setGateLevel(int channel, double voltageV);

  GateDrive gates();

  void setChannel(int channel, Mode mode);

  /** Limits and inputs on which the board stops the heating by itself. */
  void protect(double currentLimitA, double deviceLimitV, int inputs);

  /** Forgets that these inputs have been open. Nothing else does, short of a power cut. */
  void clearInputs(int inputs);

  void armHeartbeat(double periodS);

  /** Nothing else feeds the heartbeat. */
  Pending<Boolean> beat();

  Pending<Status> status();

  void startCycle(long cycle);

  /** Opens the load switch and leaves the gates biased off. */
  void stopHeating();

  /** The last cycle whose heating has ended; its number is 0 if there is none. */
  BoardRecord record();

  /** Connects the SMU to one device; 0 disconnects it. */
  void selectSmu(int channel);

  Reading diodeV(int channel);

  void wireSmu(Wiring wiring, double gateBiasV);

  /** The mean of many readings of each tested channel's diode. */
  Map<Integer, Reading> meanDiodesV();

  /** The channel whose whole cooling is recorded in each cycle; 0 for none. */
  void selectTransient(int channel);

  /** That cooling, of the last cycle. */
  List<BoardRecord.Point> coolingTransient();
}
