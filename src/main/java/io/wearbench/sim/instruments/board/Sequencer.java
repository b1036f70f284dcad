package io.wearbench.sim.instruments.board;

import io.wearbench.sim.instruments.Surroundings;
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
  private static final double LONGEST_S = 1e9;

  final Latches latches = new Latches();
  final NtcInputs ntcs;
  final Transient cooling;
  final SwitchCounter counter;

  /** Zero if no cooling curve is to be taken. */
  int transientChannel;

  private final Circuit circuit;
  private final Noise noise;
  private final Settings settings;
  private final Routing routing;
  private final GateStressor stressor;
  private final Timeline.Timer phase;
  private final Timeline.Timer heartbeat;
  private State state = State.OFF;
  private @Nullable BoardCapture capture;
  private String record = BoardCapture.NONE;
  private double heartbeatS;
  private boolean heldOn;
  private long cycle;
  private boolean heated;

  Sequencer(
      Circuit circuit, Settings settings, Routing routing, Surroundings at, Runnable onGateStress) {
    Timeline timeline = at.timeline();
    this.circuit = circuit;
    this.settings = settings;
    this.routing = routing;
    stressor = new GateStressor(circuit, timeline, onGateStress);
    noise = at.noise();
    ntcs = new NtcInputs(at.inputs(), circuit, noise);
    cooling = new Transient(timeline, () -> diodeNow(transientChannel));
    counter = new SwitchCounter(timeline);
    phase = timeline.timer(this::endPhase);
    heartbeat = timeline.timer(this::missHeartbeat);
    circuit.watch(this::protect);
  }

  State state() {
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
    if (state != State.READY || routing.smuChannel() != 0) {
      throw ScpiError.conflict();
    }
  }

  void switchTo(boolean on) {
    protect();
    if (on && (latches.barOutput() || heartbeatS == 0)) {
      throw ScpiError.conflict();
    }
    if (!on || state == State.OFF) {
      enter(on ? State.READY : State.OFF);
    }
  }

  void abort() {
    enter(state == State.OFF ? State.OFF : State.READY);
  }

  void startCycle(long number) {
    requireReady();
    if (!settings.allowCycle()
        || (transientChannel != 0 && routing.mode(transientChannel) != Routing.Mode.TEST)) {
      throw ScpiError.conflict();
    }
    cycle = number;
    cooling.clear();
    record = BoardCapture.NONE;
    capture = new BoardCapture(circuit, noise, routing.tested());
    phase.setIn(settings.onS.get());
    enter(State.HEATING);
  }

  void startSwitching(long periods) {
    double frequencyHz = settings.frequencyHz.get();
    counter.start(periods, frequencyHz);
    phase.setIn(Math.min(LONGEST_S, (double) periods / frequencyHz));
    stressor.begin(routing.tested(), wave(frequencyHz, settings.duty.get()));
    enter(State.SWITCHING);
  }

  void hold(boolean on) {
    heldOn = on;
    counter.startBias();
    stressor.begin(routing.tested(), wave(0, on ? 1 : 0));
    enter(State.BIASED);
  }

  /** Updates the wear of the gates, and then the circuit, to the present time. */
  void catchUpGates() {
    stressor.apply();
    circuit.change(unchanged -> {});
  }

  String diodeNow(int channel) {
    circuit.settle();
    return BoardCapture.diodeNow(routing.channel(channel), noise);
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
    feed();
  }

  void feed() {
    if (heartbeatS > 0) {
      heartbeat.setIn(heartbeatS);
    }
  }

  void reset() {
    enter(State.OFF);
    settings.reset();
    routing.reset();
    heartbeatS = 0;
    heartbeat.cancel();
    transientChannel = 0;
    counter.set(0);
    cooling.clear();
    latches.reset();
    record = BoardCapture.NONE;
  }

  private GateWave wave(double frequencyHz, double duty) {
    return new GateWave(settings.gateOnV.get(), settings.gateOffV.get(), frequencyHz, duty);
  }

  private void endPhase() {
    if (state == State.HEATING) {
      endHeating(false);
    } else if (state == State.SWITCHING) {
      counter.finish();
      enter(State.READY);
    } else {
      closeRecord(true);
      enter(State.READY);
    }
  }

  private void endHeating(boolean cutShort) {
    BoardCapture present = Objects.requireNonNull(capture);
    present.sampleHot(cycle, cutShort, ntcs.all());
    heated = circuit.isFlowing() && !cutShort;
    double coolingS = cutShort ? settings.lastS.get() : settings.offS.get();
    phase.setIn(coolingS);
    present.sampleCooling(settings.firstS.get(), settings.lastS.get(), settings.senseA.get());
    if (transientChannel != 0) {
      cooling.begin(cycle, transientChannel, settings.firstS.get(), coolingS);
    }
    enter(State.COOLING);
  }

  private void closeRecord(boolean cooled) {
    BoardCapture closing = capture;
    capture = null;
    if (closing != null && state == State.COOLING) {
      record = closing.record(cooled);
      cooling.close();
      if (heated && transientChannel == 0) {
        circuit.tell("cycle_done", Map.of("cycle", cycle, "devices", closing.truth()));
      }
    }
  }

  /** Simulates the board's protection comparators, which act without a command. */
  private void protect() {
    double limitA = settings.limitA.get();
    if (limitA > 0 && circuit.currentA() > limitA) {
      latches.raise(Latches.OVER_CURRENT);
    }
    if (state != State.OFF && latches.barOutput()) {
      enter(State.OFF);
    } else if (state == State.HEATING) {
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
    if (state != State.OFF) {
      circuit.tell("watchdog", Map.of("instrument", "board"));
      enter(State.OFF);
    }
  }

  private void enter(State next) {
    if (next.isIdle()) {
      closeRecord(false);
      counter.stop();
      phase.cancel();
      stressor.end(counter.count(), gateV(next));
    }
    state = next;
    if (next == State.OFF) {
      routing.releaseSmu();
    }
    if (next == State.READY) {
      circuit.introduce();
      routing.biasGates(state);
    }
    circuit.change(
        wiring -> {
          wiring.switchClosed = next == State.HEATING;
          wiring.gateV = gateV(next);
          wiring.senseA = senseA(next);
        });
  }

  private double gateV(State in) {
    return switch (in) {
      case OFF -> 0;
      case HEATING -> settings.gateOnV.get();
      case BIASED -> heldOn ? settings.gateOnV.get() : settings.gateOffV.get();
      case READY, COOLING, SWITCHING -> settings.gateOffV.get();
    };
  }

  private double senseA(State in) {
    return switch (in) {
      case READY, HEATING, COOLING -> settings.senseA.get();
      case OFF, SWITCHING, BIASED -> 0;
    };
  }
}
