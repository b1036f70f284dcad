package io.wearbench.physics;

import java.util.List;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/** The NIST ITS-90 polynomials, with the reference junction at 0 °C. Out of range gives NaN. */
public enum Thermocouple {
  K,
  T;

  /** Coefficients in rising powers, valid from {@code low} to {@code high}. */
  private record Piece(double low, double high, PolynomialFunction polynomial) {
    static Piece of(double low, double high, double... coefficients) {
      return new Piece(low, high, new PolynomialFunction(coefficients));
    }
  }

  private static final List<Piece> K_FORWARD =
      List.of(
          Piece.of(
              -270,
              0,
              0,
              3.94501280250E-02,
              2.36223735980E-05,
              -3.28589067840E-07,
              -4.99048287770E-09,
              -6.75090591730E-11,
              -5.74103274280E-13,
              -3.10888728940E-15,
              -1.04516093650E-17,
              -1.98892668780E-20,
              -1.63226974860E-23),
          Piece.of(
              0,
              1372,
              -1.76004136860E-02,
              3.89212049750E-02,
              1.85587700320E-05,
              -9.94575928740E-08,
              3.18409457190E-10,
              -5.60728448890E-13,
              5.60750590590E-16,
              -3.20207200030E-19,
              9.71511471520E-23,
              -1.21047212750E-26));
  // The outer limits are the published ones, widened by their own rounding.
  private static final List<Piece> K_INVERSE =
      List.of(
          Piece.of(
              -5.8915,
              0,
              0,
              2.5173462E+01,
              -1.1662878E+00,
              -1.0833638E+00,
              -8.9773540E-01,
              -3.7342377E-01,
              -8.6632643E-02,
              -1.0450598E-02,
              -5.1920577E-04),
          Piece.of(
              0,
              20.644,
              0,
              2.508355E+01,
              7.860106E-02,
              -2.503131E-01,
              8.315270E-02,
              -1.228034E-02,
              9.804036E-04,
              -4.413030E-05,
              1.057734E-06,
              -1.052755E-08),
          Piece.of(
              20.644,
              54.8865,
              -1.318058E+02,
              4.830222E+01,
              -1.646031E+00,
              5.464731E-02,
              -9.650715E-04,
              8.802193E-06,
              -3.110810E-08));
  private static final List<Piece> T_FORWARD =
      List.of(
          Piece.of(
              -270,
              0,
              0,
              3.87481063640E-02,
              4.41944343470E-05,
              1.18443231050E-07,
              2.00329735540E-08,
              9.01380195590E-10,
              2.26511565930E-11,
              3.60711542050E-13,
              3.84939398830E-15,
              2.82135219250E-17,
              1.42515947790E-19,
              4.87686622860E-22,
              1.07955392700E-24,
              1.39450270620E-27,
              7.97951539270E-31),
          Piece.of(
              0,
              400,
              0,
              3.87481063640E-02,
              3.32922278800E-05,
              2.06182434040E-07,
              -2.18822568460E-09,
              1.09968809280E-11,
              -3.08157587720E-14,
              4.54791352900E-17,
              -2.75129016730E-20));
  private static final List<Piece> T_INVERSE =
      List.of(
          Piece.of(
              -5.6035,
              0,
              0,
              2.5949192E+01,
              -2.1316967E-01,
              7.9018692E-01,
              4.2527777E-01,
              1.3304473E-01,
              2.0241446E-02,
              1.2668171E-03),
          Piece.of(
              0,
              20.8725,
              0,
              2.592800E+01,
              -7.602961E-01,
              4.637791E-02,
              -2.165394E-03,
              6.048144E-05,
              -7.293422E-07));

  public double millivolts(double celsius) {
    double bumpMv =
        this == K && celsius > 0
            ? 0.1185976 * Math.exp(-1.183432E-4 * Math.pow(celsius - 126.9686, 2))
            : 0;
    return evaluate(this == K ? K_FORWARD : T_FORWARD, celsius) + bumpMv;
  }

  /** The tip's temperature. The cold junction is compensated in volts, never in degrees. */
  public double celsius(double measuredMv, double coldJunctionC) {
    return evaluate(this == K ? K_INVERSE : T_INVERSE, measuredMv + millivolts(coldJunctionC));
  }

  private static double evaluate(List<Piece> pieces, double x) {
    for (Piece piece : pieces) {
      if (x >= piece.low() && x <= piece.high()) {
        return piece.polynomial().value(x);
      }
    }
    return Double.NaN;
  }
}
