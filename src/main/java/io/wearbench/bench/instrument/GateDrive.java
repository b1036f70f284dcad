package io.wearbench.bench.instrument;

/** The board's gate drivers, for stress without load current. {@link Board#stopHeating} ends it. */
public interface GateDrive {
  /** What the gates are driven with. A static bias has a frequency of 0, and a duty of 0 or 1. */
  record Wave(double onV, double offV, double frequencyHz, double duty) {}

  /** A static bias leaves the other level alone, since a board may have fixed ones. */
  void setUp(Wave wave);

  void startSwitching(long periods);

  /** Keeps the tested gates at their on level, or at their off level. */
  void hold(boolean on);

  void clearCount();

  /** The periods begun, or the milliseconds held. It outlasts the safe state, but no reset. */
  long count();

  Reading leakageA(int channel);
}
