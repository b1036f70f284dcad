package io.wearbench.sim.scpi;

/** Formats numbers as instruments do. {@code String.format} would dominate the run time. */
public final class Digits {
  public static final String OVERLOAD = "+9.90000000E+37";

  private Digits() {}

  /** Formats like {@code -1.2500}. An infinite value or NaN gives the overload code. */
  public static String fixed(double value, int decimals) {
    if (!(Math.abs(value) < 1e9)) {
      return OVERLOAD;
    }
    long scale = 1;
    for (int i = 0; i < decimals; i++) {
      scale *= 10;
    }
    long units = Math.round(Math.abs(value) * (double) scale);
    StringBuilder text =
        new StringBuilder(value < 0 && units != 0 ? "-" : "").append(units / scale);
    int point = text.length();
    // The leading 1 preserves the fraction's leading zeros, and is then replaced by the point.
    text.append(scale + units % scale).setCharAt(point, '.');
    return text.toString();
  }

  /** Formats like {@code +2.815000E+00}. */
  public static String scientific(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return OVERLOAD;
    }
    int exponent = value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value)));
    String mantissa = fixed(Math.abs(value) / Math.pow(10, exponent), decimals);
    if (mantissa.startsWith("10")) {
      exponent++;
      mantissa = fixed(1, decimals);
    }
    return (value < 0 ? "-" : "+")
        + mantissa
        + (exponent < 0 ? "E-" : "E+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  /** Formats like {@code 2.815000E+00}, with a sign only for a negative value. */
  public static String plainScientific(double value, int decimals) {
    String text = scientific(Double.isFinite(value) ? value : 9.9e37, decimals);
    return text.startsWith("+") ? text.substring(1) : text;
  }

  /** Formats like {@code 020.00}. Leading zeros fill {@code width} characters after any sign. */
  public static String padded(double value, int decimals, int width) {
    String text = fixed(Math.abs(value), decimals);
    return (value < 0 ? "-" : "") + "0".repeat(Math.max(0, width - text.length())) + text;
  }

  public static String signed(int value) {
    return (value < 0 ? "" : "+") + value;
  }

  public static String onOff(boolean on) {
    return on ? "ON" : "OFF";
  }

  public static String flag(boolean on) {
    return on ? "1" : "0";
  }
}
