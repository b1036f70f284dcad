package io.wearbench.sim;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.time.Clock;
import io.wearbench.sim.instruments.Lead;
import io.wearbench.sim.scpi.Port;
import io.wearbench.sim.world.Mosfet;
import io.wearbench.sim.world.Noise;
import io.wearbench.sim.world.Plant;
import io.wearbench.sim.world.Timeline;
import io.wearbench.sim.world.Wiring;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Starts and ends each scheduled fault at its time. */
final class FaultInjector {
  private static final double WARMER_BY_K = 25;
  private static final double RUNAWAY_GAIN = 1.5;
  private static final double USUAL_DELAY_S = 3;

  private final Timeline timeline;
  private final Plant plant;
  private final Targets targets;
  private final List<Fault> waiting = new ArrayList<>();
  private final Map<String, Integer> active = new HashMap<>();
  private final long seed;
  private long firstHeatingNanos = -1;
  private int garbled;

  FaultInjector(Timeline timeline, Plant plant, Targets targets, long seed) {
    this.seed = seed;
    this.timeline = timeline;
    this.plant = plant;
    this.targets = targets;
    targets.onGateStress = this::startClock;
    plant.watch(
        () -> {
          if (firstHeatingNanos < 0 && plant.isFlowing()) {
            startClock();
          }
        });
  }

  Collection<String> names(Fault.Target kind) {
    return switch (kind) {
      case NONE -> List.of("");
      case INSTRUMENT -> targets.ports.keySet();
      case INSTRUMENT_OR_CHIP -> targets.plugs.keySet();
      case INTERLOCK -> targets.contacts.keySet();
      case ALARM -> targets.alarms.keySet();
      case PIN -> targets.pins.keySet();
      case SENSOR -> targets.leads.keySet();
      case DEVICE -> targets.stands.keySet();
    };
  }

  void schedule(Fault fault) {
    Collection<String> names = names(fault.kind().target());
    if (!names.contains(fault.target())) {
      String problem =
          fault.target().isEmpty()
              ? " needs a target"
              : " cannot be applied to " + Words.quote(fault.target());
      String choices =
          names.isEmpty()
              ? "This rig has no target for this kind of fault"
              : "Name one of: " + String.join(", ", names);
      throw new BadValueException(
          fault.kind().label() + problem,
          fault.kind().target() == Fault.Target.NONE ? "Leave the target out" : choices);
    }
    if (fault.atS().isEmpty()) {
      begin(fault);
    } else if (firstHeatingNanos < 0) {
      waiting.add(fault);
    } else {
      arm(fault);
    }
  }

  private void startClock() {
    if (firstHeatingNanos < 0) {
      firstHeatingNanos = timeline.nowNanos();
      waiting.forEach(this::arm);
    }
  }

  private void arm(Fault fault) {
    double leftS = fault.atS().orElseThrow() - timeline.secondsSince(firstHeatingNanos);
    timeline.timer(() -> begin(fault)).setIn(Math.max(0, leftS));
  }

  private void begin(Fault fault) {
    plant.tell(
        "fault",
        Map.of("kind", fault.kind().label(), "target", fault.target(), "for_s", fault.forS()));
    String target = fault.target();
    switch (fault.kind()) {
      case DROP_LINK -> Objects.requireNonNull(targets.plugs.get(target)).unplug(fault.forS());
      case HANG -> port(target).hang(fault.forS());
      case LATE_REPLY ->
          port(target)
              .delayNextReply(fault.forS() == Fault.LASTING_S ? USUAL_DELAY_S : fault.forS());
      case GARBLE, WRONG_DIGIT -> garble(fault);
      case REBOOT -> Objects.requireNonNull(targets.plugs.get(target)).reboot();
      case INTERLOCK -> lasting(fault, Objects.requireNonNull(targets.contacts.get(target)));
      case ALARM -> lasting(fault, Objects.requireNonNull(targets.alarms.get(target)));
      case PIN_DEAD -> lasting(fault, Objects.requireNonNull(targets.pins.get(target)));
      case WARM_COOLANT ->
          rewire(fault, (wiring, on) -> wiring.coolantExcessK = on ? WARMER_BY_K : 0);
      case CABLE_OPEN -> rewire(fault, (wiring, on) -> wiring.cableOpen = on);
      case SWITCH_STUCK -> rewire(fault, (wiring, on) -> wiring.switchSticks = on);
      case OVER_CURRENT -> rewire(fault, (wiring, on) -> wiring.supplyGain = on ? RUNAWAY_GAIN : 1);
      case SENSOR_OPEN -> spoil(fault, Lead.Condition.OPEN);
      case SENSOR_FROZEN -> spoil(fault, Lead.Condition.FROZEN);
      case SENSOR_DETACHED -> spoil(fault, Lead.Condition.DETACHED);
      case SENSOR_GROUNDED -> spoil(fault, Lead.Condition.GROUNDED);
      case SPIKE -> lead(target).spike();
      case DEVICE_OPEN -> targets.fail(target, Mosfet.Health.OPEN);
      case DEVICE_SHORT -> targets.fail(target, Mosfet.Health.SHORT);
      case GATE_LEAK -> targets.fail(target, Mosfet.Health.GATE_LEAK);
      case DIE_ATTACH -> targets.stand(target).delaminate(targets.position(target));
      case BRIDGE ->
          targets.stand(target).change(wiring -> wiring.bridged.add(targets.position(target)));
    }
  }

  /** Each occurrence has its own random stream, so that one seed tries many digits. */
  private void garble(Fault fault) {
    double atS = fault.atS().orElse(Clock.toSeconds(timeline.nowNanos()));
    Noise noise = new Noise(seed, "garble " + fault.target() + " " + atS + " " + garbled++);
    Port port = port(fault.target());
    if (fault.kind() == Fault.Kind.GARBLE && noise.between(0, 1) < 0.5) {
      port.garbleNextReply();
    } else {
      port.rewriteOneReply(
          new WrongDigit(
              noise,
              (sent, received) ->
                  plant.tell(
                      "digit_changed",
                      Map.of("instrument", fault.target(), "sent", sent, "received", received))));
    }
  }

  /** Applies a fault for its duration. Equal faults that overlap end when the last one ends. */
  private void lasting(Fault fault, Consumer<Boolean> apply) {
    String key = fault.kind() + " " + fault.target();
    if (active.merge(key, 1, Integer::sum) == 1) {
      apply.accept(true);
    }
    Runnable end =
        () -> {
          if (active.merge(key, -1, Integer::sum) == 0) {
            apply.accept(false);
          }
        };
    timeline.timer(end).setIn(fault.forS());
  }

  private void rewire(Fault fault, BiConsumer<Wiring, Boolean> apply) {
    lasting(fault, on -> plant.change(wiring -> apply.accept(wiring, on)));
  }

  private void spoil(Fault fault, Lead.Condition condition) {
    lasting(fault, on -> lead(fault.target()).set(on ? condition : Lead.Condition.SOUND));
  }

  private Port port(String name) {
    return Objects.requireNonNull(targets.ports.get(name));
  }

  private Lead lead(String name) {
    return Objects.requireNonNull(targets.leads.get(name));
  }
}
