package io.wearbench.sim.instruments.board;

import io.wearbench.base.time.Clock;
import io.wearbench.sim.world.Circuit;
import io.wearbench.sim.world.GateWave;
import io.wearbench.sim.world.Mosfet;
import io.wearbench.sim.world.Timeline;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies the board's gate stress to the devices, and reports its start and end. */
final class GateStressor {
  private final Circuit circuit;
  private final Timeline timeline;
  private final Runnable onBegin;
  private List<Mosfet> devices = List.of();
  private @Nullable GateWave wave;
  private long startNanos;
  private long appliedNanos;

  GateStressor(Circuit circuit, Timeline timeline, Runnable onBegin) {
    this.onBegin = onBegin;
    this.circuit = circuit;
    this.timeline = timeline;
  }

  void begin(List<BoardCapture.Channel> tested, GateWave wave) {
    devices = tested.stream().flatMap(channel -> channel.device().stream()).toList();
    this.wave = wave;
    startNanos = timeline.nowNanos();
    appliedNanos = startNanos;
    circuit.report(
        "gate_stress_on",
        Map.of("on_v", wave.onV(), "off_v", wave.offV(), "frequency_hz", wave.frequencyHz()));
    onBegin.run();
  }

  /** Applies the stress of the time since the last call. */
  void apply() {
    if (wave != null) {
      circuit.settle();
      for (Mosfet device : devices) {
        device.applyStress(wave, timeline.secondsSince(appliedNanos), device.junctionC());
      }
      appliedNanos = timeline.nowNanos();
    }
  }

  /** {@code gateV} is the voltage at which the gates are left. */
  void end(long count, double gateV) {
    apply();
    if (wave != null) {
      wave = null;
      double stressS = Clock.toSeconds(appliedNanos - startNanos);
      circuit.report(
          "gate_stress_off", Map.of("stress_s", stressS, "count", count, "gate_v", gateV));
    }
  }
}
