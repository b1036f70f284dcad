package io.wearbench.physics;

import java.util.Map;
import java.util.NavigableMap;

/** An NTC's temperature against its resistance. */
public sealed interface Thermistor {
  double ZERO_C_IN_K = 273.15;

  /** NaN where the model has no answer. */
  double celsius(double ohms);

  /** 1/T = 1/298.15 K + ln(R/R25)/B. */
  record Beta(double r25Ohm, double betaK) implements Thermistor {
    @Override
    public double celsius(double ohms) {
      return fromInverse(1 / (25 + ZERO_C_IN_K) + Math.log(ohms / r25Ohm) / betaK);
    }
  }

  /** 1/T = a + b ln R + c (ln R)³, with R in ohms. */
  record SteinhartHart(double a, double b, double c) implements Thermistor {
    @Override
    public double celsius(double ohms) {
      double log = Math.log(ohms);
      return fromInverse(a + b * log + c * log * log * log);
    }
  }

  /** A data sheet's table, interpolated linearly in 1/T against ln R, and never extrapolated. */
  record Table(NavigableMap<Double, Double> celsiusByOhms) implements Thermistor {
    @Override
    public double celsius(double ohms) {
      Map.Entry<Double, Double> hot = celsiusByOhms.floorEntry(ohms);
      Map.Entry<Double, Double> cold = celsiusByOhms.ceilingEntry(ohms);
      if (hot == null || cold == null) {
        return Double.NaN;
      }
      if (hot.equals(cold)) {
        return hot.getValue();
      }
      double fraction = Math.log(ohms / hot.getKey()) / Math.log(cold.getKey() / hot.getKey());
      return fromInverse(
          (1 - fraction) / (hot.getValue() + ZERO_C_IN_K)
              + fraction / (cold.getValue() + ZERO_C_IN_K));
    }
  }

  private static double fromInverse(double perKelvin) {
    return perKelvin > 0 && Double.isFinite(perKelvin) ? 1 / perKelvin - ZERO_C_IN_K : Double.NaN;
  }
}
