package io.wearbench.physics;

/** A voltage divider of an NTC and a fixed resistor, read at the node between them. */
public record Divider(double fixedOhm, boolean ntcToGround) {
  /** An open or shorted NTC pulls the node to a rail, which would look very cold or very hot. */
  private static final double RAIL_FRACTION = 0.005;

  /** The resistance of the NTC. NaN at either rail. */
  public double ohms(double nodeV, double supplyV) {
    double fraction = nodeV / supplyV;
    if (!(supplyV > 0 && fraction > RAIL_FRACTION && fraction < 1 - RAIL_FRACTION)) {
      return Double.NaN;
    }
    return fixedOhm * (ntcToGround ? fraction / (1 - fraction) : (1 - fraction) / fraction);
  }
}
