package io.wearbench.sim.instruments.board;

import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.scpi.ScpiError;
import io.wearbench.sim.world.Circuit;
import io.wearbench.sim.world.GateWave;
import io.wearbench.sim.world.Noise;
import io.wearbench.sim.world.Timeline;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The board's state machine. It times cycles and gate stress, and switches off on a fault. */
final class Sequencer {
  /** About thirty years. The clock cannot count much further. */
  private static final double MAX_PHASE_S = 1e9;

  final Latches latches = new Latches();
  final NtcInputs ntcs;
  final TransientRecorder coolingCurve;
  final SwitchCounter counter;

  /** Zero if no cooling curve is to be taken. */
  int transientChannel;

  private final Circuit circuit;
  private final Noise noise;
  private final BoardSettings settings;
  private final Routing routing;
  private final GateStressor stressor;
  private final Timeline.Timer phaseTimer;
  private final Timeline.Timer heartbeat;
  private BoardState state = BoardState.OFF;
  private @Nullable BoardCapture capture;
  private String record = BoardCapture.EMPTY_RECORD;
  private double heartbeatS;
  private boolean heldOn;
  private long cycle;
  private boolean heated;

  Sequencer(
      Circuit circuit,
      BoardSettings settings,
      Routing routing,
      InstrumentContext context,
      Runnable onGateStress) {
    Timeline timeline = context.timeline();
    this.circuit = circuit;
    this.settings = settings;
    this.routing = routing;
    stressor = new GateStressor(circuit, timeline, onGateStress);
    noise = context.noise();
    ntcs = new NtcInputs(context.inputs(), circuit, noise);
    coolingCurve = new TransientRecorder(timeline, () -> readDiode(transientChannel));
    counter = new SwitchCounter(timeline);
    phaseTimer = timeline.timer(this::endPhase);
    heartbeat = timeline.timer(this::missHeartbeat);
    circuit.watch(this::protect);
  }

  BoardState state() {
    return state;
  }

  /** The data record of the last cycle. */
  String record() {
    return record;
  }

  void requireIdle() {
    if (!state.isIdle()) {
      throw ScpiError.conflict();
    }
  }

  void requireReady() {
    if (state != BoardState.READY || routing.smuChannel() != 0) {
      throw ScpiError.conflict();
    }
  }

  void switchTo(boolean on) {
    protect();
    if (on && (latches.blockOutput() || heartbeatS == 0)) {
      throw ScpiError.conflict();
    }
    if (!on || state == BoardState.OFF) {
      enter(on ? BoardState.READY : BoardState.OFF);
    }
  }

  void abort() {
    enter(state == BoardState.OFF ? BoardState.OFF : BoardState.READY);
  }

  void startCycle(long number) {
    requireReady();
    if (!settings.allowCycle()
        || (transientChannel != 0 && routing.mode(transientChannel) != Routing.Mode.TEST)) {
      throw ScpiError.conflict();
    }
    cycle = number;
    coolingCurve.clear();
    record = BoardCapture.EMPTY_RECORD;
    capture = new BoardCapture(circuit, noise, routing.tested());
    phaseTimer.setIn(settings.onS.get());
    enter(BoardState.HEATING);
  }

  void startSwitching(long periods) {
    double frequencyHz = settings.frequencyHz.get();
    counter.start(periods, frequencyHz);
    phaseTimer.setIn(Math.min(MAX_PHASE_S, (double) periods / frequencyHz));
    stressor.begin(routing.tested(), wave(frequencyHz, settings.duty.get()));
    enter(BoardState.SWITCHING);
  }

  void hold(boolean on) {
    heldOn = on;
    counter.startBias();
    stressor.begin(routing.tested(), wave(0, on ? 1 : 0));
    enter(BoardState.BIASED);
  }

  /** Updates the wear of the gates, and then the circuit, to the present time. */
  void catchUpGates() {
    stressor.apply();
    circuit.change(unchanged -> {});
  }

  String readDiode(int channel) {
    circuit.settle();
    return BoardCapture.readDiode(routing.channel(channel), noise);
  }

  void setInput(int input, boolean open) {
    latches.setInput(input, open);
    protect();
  }

  /** The heartbeat timeout, or zero if none has been set. */
  double heartbeatS() {
    return heartbeatS;
  }

  void setHeartbeat(double seconds) {
    heartbeatS = seconds;
    feedHeartbeat();
  }

  void feedHeartbeat() {
    if (heartbeatS > 0) {
      heartbeat.setIn(heartbeatS);
    }
  }

  void reset() {
    enter(BoardState.OFF);
    settings.reset();
    routing.reset();
    heartbeatS = 0;
    heartbeat.cancel();
    transientChannel = 0;
    counter.set(0);
    coolingCurve.clear();
    latches.reset();
    record = BoardCapture.EMPTY_RECORD;
  }

  private GateWave wave(double frequencyHz, double duty) {
    return new GateWave(settings.gateOnV.get(), settings.gateOffV.get(), frequencyHz, duty);
  }

  private void endPhase() {
    if (state == BoardState.HEATING) {
      endHeating(false);
    } else if (state == BoardState.SWITCHING) {
      counter.finish();
      enter(BoardState.READY);
    } else {
      closeRecord(true);
      enter(BoardState.READY);
    }
  }

  private void endHeating(boolean cutShort) {
    BoardCapture running = Objects.requireNonNull(capture);
    running.sampleHot(cycle, cutShort, ntcs.readAll());
    heated = circuit.isFlowing() && !cutShort;
    double coolingS = cutShort ? settings.lastS.get() : settings.offS.get();
    phaseTimer.setIn(coolingS);
    running.sampleCooling(settings.firstS.get(), settings.lastS.get(), settings.senseA.get());
    if (transientChannel != 0) {
      coolingCurve.begin(cycle, transientChannel, settings.firstS.get(), coolingS);
    }
    enter(BoardState.COOLING);
  }

  private void closeRecord(boolean cooled) {
    BoardCapture closing = capture;
    capture = null;
    if (closing != null && state == BoardState.COOLING) {
      record = closing.record(cooled);
      coolingCurve.close();
      if (heated && transientChannel == 0) {
        circuit.report("cycle_done", Map.of("cycle", cycle, "devices", closing.trueValues()));
      }
    }
  }

  /** Simulates the board's protection comparators, which act without a command. */
  private void protect() {
    double limitA = settings.limitA.get();
    if (limitA > 0 && circuit.currentA() > limitA) {
      latches.raise(Latches.OVER_CURRENT);
    }
    if (state != BoardState.OFF && latches.blockOutput()) {
      enter(BoardState.OFF);
    } else if (state == BoardState.HEATING) {
      for (BoardCapture.Channel channel : routing.tested()) {
        if (channel.device().isPresent()
            && circuit.voltageV(channel.device().get()) > settings.limitV.get()) {
          endHeating(true);
          return;
        }
      }
    }
  }

  private void missHeartbeat() {
    latches.raise(Latches.HEARTBEAT_EXPIRED);
    if (state != BoardState.OFF) {
      circuit.report("watchdog", Map.of("instrument", "board"));
      enter(BoardState.OFF);
    }
  }

  private void enter(BoardState next) {
    if (next.isIdle()) {
      closeRecord(false);
      counter.stop();
      phaseTimer.cancel();
      stressor.end(counter.count(), gateV(next));
    }
    state = next;
    if (next == BoardState.OFF) {
      routing.releaseSmu();
    }
    if (next == BoardState.READY) {
      circuit.reportDevices();
      routing.biasGates(state);
    }
    circuit.change(
        controls -> {
          controls.switchClosed = next == BoardState.HEATING;
          controls.gateV = gateV(next);
          controls.senseA = senseA(next);
        });
  }

  private double gateV(BoardState forState) {
    return switch (forState) {
      case OFF -> 0;
      case HEATING -> settings.gateOnV.get();
      case BIASED -> heldOn ? settings.gateOnV.get() : settings.gateOffV.get();
      case READY, COOLING, SWITCHING -> settings.gateOffV.get();
    };
  }

  private double senseA(BoardState forState) {
    return switch (forState) {
      case READY, HEATING, COOLING -> settings.senseA.get();
      case OFF, SWITCHING, BIASED -> 0;
    };
  }
}
