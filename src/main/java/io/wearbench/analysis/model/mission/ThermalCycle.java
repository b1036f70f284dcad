package io.wearbench.analysis.model.mission;

/**
 * One swing of the junction's temperature, up and down.
 *
 * @param count 1, or 0.5 for a swing that the profile does not close
 * @param heatingS the time of the rise from the cycle's lowest point to the peak that ends that
 *     rise
 * @param coolingS the time of the fall from the cycle's highest point, in the same way
 * @param peakRow the profile's row at the cycle's highest point
 */
public record ThermalCycle(
    double minC, double maxC, double count, double heatingS, double coolingS, int peakRow) {
  public double swingK() {
    return maxC - minC;
  }
}
