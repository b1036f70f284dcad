package io.wearbench.sim.world;

/** The waveform on a gate. A static bias has a frequency of 0, and a duty of 0 or 1. */
public record GateWave(double onV, double offV, double frequencyHz, double duty) {}
