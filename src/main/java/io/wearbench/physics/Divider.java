package io.wearbench.physics;

/** A voltage divider of an NTC and a fixed resistor, read at the node between them. */
public record Divider(double fixedOhm, boolean ntcToGround) {
  /** An open or shorted NTC pulls the node to a rail, which would look very cold or very hot. */
  private static final double RAIL_SHARE = 0.005;

  /** The resistance of the NTC. NaN at either rail. */
  public double ohms(double jointV, double supplyV) {
    double share = jointV / supplyV;
    if (!(supplyV > 0 && share > RAIL_SHARE && share < 1 - RAIL_SHARE)) {
      return Double.NaN;
    }
    return fixedOhm * (ntcToGround ? share / (1 - share) : (1 - share) / share);
  }
}
