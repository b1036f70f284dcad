package io.wearbench.sim.scpi;

/**
 * Numbers as instruments print them. {@code String.format} would take most of a simulation's time.
 */
public final class Digits {
  public static final String OVERLOAD = "+9.90000000E+37";

  private Digits() {}

  /** Such as {@code -1.2500}; an infinite or unknown value gives the overload code. */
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
    // The leading 1 keeps the zeros, and then gives its place to the point.
    text.append(scale + units % scale).setCharAt(point, '.');
    return text.toString();
  }

  /** Such as {@code +2.815000E+00}. */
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

  /** Such as {@code 2.815000E+00}: a sign only if it is negative. */
  public static String bareScientific(double value, int decimals) {
    String text = scientific(Double.isFinite(value) ? value : 9.9e37, decimals);
    return text.startsWith("+") ? text.substring(1) : text;
  }

  /** Such as {@code 020.00}, with zeros in front up to {@code width} characters after any sign. */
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
