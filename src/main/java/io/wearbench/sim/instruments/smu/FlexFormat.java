package io.wearbench.sim.instruments.smu;

import io.wearbench.sim.scpi.Digits;
import java.util.Locale;
import java.util.Set;

/** An ASCII data format of FLEX. {@code number} is the argument of {@code FMT}. */
record FlexFormat(int number) {
  static final Set<Integer> ASCII = Set.of(1, 2, 5, 11, 12, 15, 21, 22, 25);

  /** Formats one value, such as {@code NAI+1.00000E-03}. */
  String item(int slot, char type, double value, boolean compliance, boolean otherCompliance) {
    boolean overflow = !Double.isFinite(value);
    String digits = overflow ? "+199.999" + (number > 10 ? "9" : "") + "E+99" : engineering(value);
    if (number % 10 == 2) {
      return digits;
    }
    int bits = (overflow ? 1 : 0) | (otherCompliance ? 4 : 0) | (compliance ? 8 : 0);
    String letter = overflow ? "V" : compliance ? "C" : otherCompliance ? "T" : "N";
    String status = number > 20 ? String.format(Locale.ROOT, "%03d", bits) : letter;
    return status + (char) ('A' + slot - 1) + type + digits;
  }

  String ending() {
    return number % 10 == 5 ? "," : "\r\n";
  }

  /** Formats 12 or 13 characters, with an exponent that is a multiple of three. */
  private String engineering(double value) {
    String text = Digits.scientific(value, number > 10 ? 6 : 5);
    int e = text.indexOf('E');
    int exponent = Integer.parseInt(text.substring(e + 1));
    int shift = Math.floorMod(exponent, 3);
    String figures = text.substring(0, e).replace(".", "");
    return figures.substring(0, 2 + shift)
        + "."
        + figures.substring(2 + shift)
        + String.format(Locale.ROOT, "E%+03d", exponent - shift);
  }
}
