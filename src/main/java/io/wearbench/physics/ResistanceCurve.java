package io.wearbench.physics;

import java.util.List;

/**
 * How R_DS(on) grows with temperature. Between two points it follows a power of the absolute
 * temperature, and beyond the last point it continues with the last power.
 *
 * @param points at least two, by rising temperature
 */
public record ResistanceCurve(List<Point> points) {
  /** The temperature at which a data sheet gives R_DS(on). */
  public static final double REFERENCE_C = 25;

  /** A usual curve of a 1200 V SiC MOSFET. Data sheets give factors of 1.4 to 2 at 175 °C. */
  public static final ResistanceCurve TYPICAL =
      new ResistanceCurve(
          List.of(new Point(REFERENCE_C, 1), new Point(100, 1.3), new Point(175, 1.65)));

  private static final double ZERO_C_IN_K = 273.15;

  /** The resistance at a temperature, divided by the resistance at 25 °C. */
  public record Point(double celsius, double factor) {}

  public double factorAt(double celsius) {
    int upper = 1;
    while (upper < points.size() - 1 && celsius > points.get(upper).celsius) {
      upper++;
    }
    Point from = points.get(upper - 1);
    Point to = points.get(upper);
    double share = logRatio(celsius, from.celsius) / logRatio(to.celsius, from.celsius);
    return from.factor * Math.pow(to.factor / from.factor, share);
  }

  private static double logRatio(double celsius, double otherC) {
    return Math.log((celsius + ZERO_C_IN_K) / (otherC + ZERO_C_IN_K));
  }
}
