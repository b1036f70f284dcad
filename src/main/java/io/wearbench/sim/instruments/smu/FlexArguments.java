package io.wearbench.sim.instruments.smu;

import io.wearbench.sim.scpi.ScpiError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The numbers after a FLEX command. */
final class FlexArguments {
  private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)(E[-+]?\\d+)?");
  private static final Map<Integer, Double> VOLTAGE_RANGES =
      Map.of(
          5, 0.5, 20, 2.0, 11, 2.0, 50, 5.0, 200, 20.0, 12, 20.0, 400, 40.0, 13, 40.0, 1000, 100.0,
          14, 100.0);

  private final List<Double> values = new ArrayList<>();

  FlexArguments(String text) {
    for (String item : text.isBlank() ? new String[0] : text.split(",", -1)) {
      if (!NUMBER.matcher(item.strip()).matches()) {
        throw new ScpiError(102, "Incorrect numeric data syntax.");
      }
      values.add(Double.valueOf(item.strip()));
    }
  }

  static ScpiError wrongValue() {
    return new ScpiError(120, "Incorrect parameter value.");
  }

  int size() {
    return values.size();
  }

  double number(int index, double min, double max) {
    if (index >= values.size()) {
      throw new ScpiError(103, "Incorrect terminator position.");
    }
    double value = values.get(index);
    if (value < min || value > max) {
      throw wrongValue();
    }
    return value;
  }

  int integer(int index, int min, int max) {
    double value = number(index, min, max);
    if (value != Math.rint(value)) {
      throw wrongValue();
    }
    return (int) value;
  }

  /** A negative range code selects this fixed full scale. Empty means auto-range. */
  OptionalDouble range(int index, boolean current) {
    int code = index < size() ? integer(index, -99_999, 99_999) : 0;
    int magnitude = Math.abs(code);
    if (code != 0
        && !(current ? magnitude >= 8 && magnitude <= 20 : VOLTAGE_RANGES.containsKey(magnitude))) {
      throw new ScpiError(124, "Incorrect range value for this channel.");
    }
    return code >= 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            current ? Math.pow(10, magnitude - 20) : VOLTAGE_RANGES.getOrDefault(magnitude, 0.0));
  }
}
