package io.wearbench.sim.world;

import java.util.Map;

/** One string: devices at their positions, on one plate. */
public interface Stand extends Plant {
  /** Each device's position, by its name. */
  Map<String, Integer> positions();

  double plateC();

  /** The plate's temperature, where there is no device. */
  double caseC(int position);

  /** Zero where there is no device. */
  double voltageV(int position);

  void fail(int position, Mosfet.Health how);

  /** Part of the device's path for heat comes off at once. */
  void delaminate(int position);
}
