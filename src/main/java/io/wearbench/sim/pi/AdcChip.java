package io.wearbench.sim.pi;

import io.wearbench.sim.instruments.Input;
import io.wearbench.sim.world.Noise;
import io.wearbench.sim.world.Plant;
import io.wearbench.sim.world.Pluggable;
import io.wearbench.sim.world.Timeline;
import java.util.Map;

/** The base of the converter chips. Each has an address on a bus, and inputs. */
abstract class AdcChip implements Pluggable {
  /** A chip's own temperature, which is also its cold junction's. */
  static final double CHIP_C = 31;

  /** A chip's breakout board, and what is wired to it. */
  record Breakout(
      PiWiring.Chip chip,
      Map<Integer, Input> inputs,
      Plant plant,
      Timeline timeline,
      Noise noise) {}

  final Breakout board;
  private long unpluggedUntilNanos;

  AdcChip(Breakout board) {
    this.board = board;
  }

  @Override
  public final void unplug(double seconds) {
    unpluggedUntilNanos = Math.max(unpluggedUntilNanos, nanosAfter(seconds));
    reboot();
  }

  final boolean answersAt(int bus, int select) {
    return bus == board.chip().bus()
        && select == board.chip().select()
        && hasPassed(unpluggedUntilNanos);
  }

  /** Returns infinity if nothing is connected. */
  final double sample(int channel, double noise) {
    Input input = board.inputs().get(channel);
    board.plant().settle();
    return input == null
        ? Double.POSITIVE_INFINITY
        : input.lead().readWithSpike(input.value().getAsDouble(), board.noise().normal(noise));
  }

  /** An input stays between the rails. An open input drifts up to the supply voltage. */
  final double volts(int channel, double noiseV) {
    return Math.max(0, Math.min(board.chip().supplyV(), sample(channel, noiseV)));
  }

  final boolean isGrounded() {
    return board.inputs().values().stream().anyMatch(input -> input.lead().isGrounded());
  }

  final long nanosAfter(double seconds) {
    return board.timeline().nanosAfter(seconds);
  }

  final boolean hasPassed(long nanos) {
    return board.timeline().nowNanos() >= nanos;
  }
}
