package io.wearbench.app.run;

import io.wearbench.campaign.Request;
import io.wearbench.campaign.RunContext;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import io.wearbench.sim.Fault;
import io.wearbench.sim.SimulatedBench;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** Does what a run asks of a person, since nobody can touch a bench on the virtual clock. */
final class SimulatedOperator implements Runnable {
  private final SimulatedBench bench;
  private final RunContext context;
  private final Set<String> bridged = new HashSet<>();
  private final Set<String> measured = new HashSet<>();

  SimulatedOperator(SimulatedBench bench, RunContext context) {
    this.bench = bench;
    this.context = context;
  }

  /** Called whenever the run waits for a person. */
  @Override
  public void run() {
    RunSummary.Snapshot now = context.recorder().snapshot();
    if (!context.requests().isEmpty()) {
      return;
    }
    if (now.cause().type() == EventCause.Type.MANUAL_READOUT) {
      Collection<String> awaited = context.recorder().progress().awaitingValues();
      List<RunSummary.Device> waiting =
          now.devices().stream()
              .filter(device -> awaited.contains(device.name()) && measured.add(device.name()))
              .toList();
      waiting.forEach(this::measure);
      if (waiting.isEmpty()) {
        measured.clear();
        continueRun("the simulator has measured the devices");
      }
    } else if (now.cause().type() == EventCause.Type.BRIDGING && !context.hasBypass()) {
      bridge(now);
    } else if (now.cause().type() == EventCause.Type.SWING_NOT_REACHED) {
      continueRun("the simulator accepts this current");
    }
  }

  private void bridge(RunSummary.Snapshot now) {
    List<String> asked = now.cause().names().stream().filter(bridged::add).toList();
    for (String device : asked) {
      bench.schedule(
          new Fault(Fault.Kind.BRIDGE, device, OptionalDouble.empty(), Fault.PERMANENT_S));
    }
    if (!asked.isEmpty()) {
      continueRun("the simulator has bridged " + String.join(" and ", asked));
    }
  }

  private void continueRun(String reason) {
    context.requests().submit(new Request(Request.Kind.CONTINUE, reason));
  }

  private void measure(RunSummary.Device device) {
    Map<String, Double> truth =
        bench.transistor(device.name()).orElseThrow().parameters(SimulatedBench.ROOM_C);
    Map<Signal, Double> values = new EnumMap<>(Signal.class);
    for (Signal signal : context.setup().campaign().readout().orElseThrow().manual()) {
      Optional.ofNullable(truth.get(signal.column()))
          .filter(Double::isFinite)
          .ifPresent(value -> values.put(signal, value));
    }
    Readout readout =
        new Readout(
            context.clock().epochMs(),
            device.name(),
            device.cycles(),
            device.age().timeS(),
            Readout.Source.MANUAL,
            values,
            "entered by the simulator");
    context.requests().submit(new Request(Request.Kind.ENTER, device.name(), Optional.of(readout)));
  }
}
