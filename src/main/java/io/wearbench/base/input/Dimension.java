package io.wearbench.base.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;

/** A kind of quantity, and the units that users may write. Values are held in the first unit. */
public enum Dimension {
  CURRENT("a current", "10.45 A", true, "A=1 kA=1e3 mA=1e-3 µA=1e-6 nA=1e-9 pA=1e-12"),
  FREQUENCY("a frequency", "50 kHz", false, "Hz=1 kHz=1e3 MHz=1e6"),
  VOLTAGE("a voltage", "18 V", true, "V=1 kV=1e3 mV=1e-3 µV=1e-6"),
  POWER("a power", "150 W", true, "W=1 kW=1e3 mW=1e-3 µW=1e-6"),
  RESISTANCE("a resistance", "160 mΩ", true, "Ω=1 kΩ=1e3 mΩ=1e-3 µΩ=1e-6"),
  TIME("a time", "500 ms", true, "s=1 ms=1e-3 µs=1e-6 min=60 h=3600 d=86400"),
  TEMPERATURE("a temperature", "20 °C", false, "°C=1"),
  TEMPERATURE_DIFFERENCE("a temperature difference", "120 K", false, "K=1"),
  THERMAL_RESISTANCE("a thermal resistance", "1.6 K/W", false, "K/W=1 K/kW=1e-3 mK/W=1e-3 °C/W=1"),
  VOLTAGE_SLOPE(
      "a voltage per kelvin", "-2.3 mV/K", true, "V/K=1 mV/K=1e-3 µV/K=1e-6 V/°C=1 mV/°C=1e-3"),
  PERCENTAGE("a percentage", "+20 %", false, "%=1");

  private static final MathContext SHOWN_DIGITS = new MathContext(4);

  private final String noun;
  private final String example;
  private final boolean prefixed;
  private final String units;

  Dimension(String noun, String example, boolean prefixed, String units) {
    this.noun = noun;
    this.example = example;
    this.prefixed = prefixed;
    this.units = units;
  }

  String noun() {
    return noun;
  }

  String example() {
    return example;
  }

  /** Each unit's size in the first unit. */
  Map<String, BigDecimal> units() {
    Map<String, BigDecimal> sizes = new LinkedHashMap<>();
    for (String unit : units.split(" ", -1)) {
      int at = unit.indexOf('=');
      sizes.put(unit.substring(0, at), new BigDecimal(unit.substring(at + 1)));
    }
    return sizes;
  }

  /** The unit that values are held in. */
  public String unit() {
    return units.substring(0, units.indexOf('='));
  }

  /**
   * Formats the value with four significant figures and its unit, in the same way in any locale.
   */
  public String format(double value) {
    String unit = unit();
    if (!Double.isFinite(value)) {
      return "? " + unit;
    }
    BigDecimal number = BigDecimal.valueOf(value).round(SHOWN_DIGITS);
    double size = Math.abs(number.doubleValue());
    if (prefixed && size > 0 && size < 1) {
      int steps = size < 1e-6 && this == CURRENT ? 3 : size < 1e-3 ? 2 : 1;
      unit = "mµn".charAt(steps - 1) + unit;
      number = number.movePointRight(3 * steps);
    }
    return number.stripTrailingZeros().toPlainString() + " " + unit;
  }
}
