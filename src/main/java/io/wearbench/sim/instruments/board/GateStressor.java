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

  void begin(List<BoardCapture.Channel> tested, GateWave gateWave) {
    devices = tested.stream().flatMap(channel -> channel.device().stream()).toList();
    wave = gateWave;
    startNanos = timeline.nowNanos();
    appliedNanos = startNanos;
    circuit.report(
        "gate_stress_on",
        Map.of(
            "on_v",
            gateWave.onV(),
            "off_v",
            gateWave.offV(),
            "frequency_hz",
            gateWave.frequencyHz()));
    onBegin.run();
  }

  /** Applies the stress of the time since the last call. */
  void apply() {
    GateWave gateWave = wave;
    if (gateWave != null) {
      circuit.settle();
      double seconds = timeline.secondsSince(appliedNanos);
      devices.forEach(device -> device.endure(gateWave, seconds, device.junctionC()));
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
