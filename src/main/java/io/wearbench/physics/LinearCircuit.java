package io.wearbench.physics;

/**
 * A circuit whose voltage is linear in temperature between two points, and invalid outside them.
 */
public record LinearCircuit(double fromV, double fromC, double toV, double toC) {
  /** Allows for noise at either end, but is smaller than the distance to a rail. */
  private static final double MARGIN = 0.01;

  /** NaN outside the circuit's range. */
  public double celsius(double volts) {
    double fraction = (volts - fromV) / (toV - fromV);
    return fraction >= -MARGIN && fraction <= 1 + MARGIN
        ? fromC + fraction * (toC - fromC)
        : Double.NaN;
  }
}
