package io.wearbench.bench.instrument;

import io.wearbench.campaign.gate.GateStress;

/** The board's gate drivers, for stress without load current. {@link Board#stopHeating} ends it. */
public interface GateDrive {
  /** A static bias leaves the other level alone, since a board may have fixed ones. */
  void setUp(GateStress stress);

  void startSwitching(long periods);

  /** Keeps the tested gates at their on level, or at their off level. */
  void hold(boolean on);

  void clearCount();

  /** The periods begun, or the milliseconds held. It outlasts the safe state, but no reset. */
  long count();

  Reading leakageA(int channel);
}
