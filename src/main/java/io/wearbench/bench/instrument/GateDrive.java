package io.wearbench.bench.instrument;

/** The board's gate drivers, for stress without load current, until {@link Board#stopHeating}. */
public interface GateDrive {
  /** The gate waveform. A static bias has a frequency of 0, and a duty of 0 or 1. */
  record Wave(double onV, double offV, double frequencyHz, double duty) {}

  /** A static bias sets only the level that it uses, because a board may have fixed levels. */
  void setUp(Wave wave);

  void startSwitching(long periods);

  /** Keeps the tested gates at their on level, or at their off level. */
  void hold(boolean on);

  void clearCount();

  /** The periods begun or milliseconds held. The count survives the safe state, but not a reset. */
  long count();

  Reading leakageA(int channel);
}
