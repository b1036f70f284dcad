package io.wearbench.base.input;

import io.wearbench.base.Words;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A number with its unit, as the user typed it.
 *
 * @param sign {@code +}, {@code -}, {@code ±} or empty; some settings read a sign as "relative"
 * @param value in the dimension's first unit, and negative after a minus sign
 */
public record Quantity(String sign, double value, Dimension dimension) {
  private static final int MAX_LENGTH = 64;
  private static final Pattern SIGN_NUMBER_UNIT =
      Pattern.compile("([-+±]?) ?([0-9.,]*[0-9][.]?(?:[eE][-+]?[0-9]{1,2})?) *(.*)");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9][0-9]{0,2},[0-9]{3}");
  private static final Pattern GROUPED = Pattern.compile("[1-9][0-9]{0,2}(?:[,_ '][0-9]{3})+");

  /** Parses a value of one dimension. The sign ± is refused. */
  public static double parse(String text, Dimension dimension) {
    Quantity quantity = parseAny(text, List.of(dimension));
    if (quantity.sign.equals("±")) {
      throw new BadValueException(
          Words.quote(text) + " has two signs", "Write one value, such as " + dimension.example());
    }
    return quantity.value;
  }

  /** Parses a value in a unit of any of {@code dimensions}. Messages name the first dimension. */
  public static Quantity parseAny(String text, List<Dimension> dimensions) {
    Dimension wanted = dimensions.get(0);
    String remedy = "Write " + wanted.noun() + " with its unit, such as " + wanted.example();
    Matcher parts = SIGN_NUMBER_UNIT.matcher(normalize(text));
    if (!parts.matches()) {
      throw new BadValueException(Words.quote(text) + " is not " + wanted.noun(), remedy);
    }
    String unit = standardUnit(parts.group(3));
    if (unit.isEmpty()) {
      throw new BadValueException(Words.quote(text) + " has no unit", remedy);
    }
    for (Dimension dimension : dimensions) {
      BigDecimal size = dimension.units().get(unit);
      if (size != null) {
        double magnitude = number(parts.group(2), text).multiply(size).doubleValue();
        return new Quantity(
            parts.group(1), parts.group(1).equals("-") ? -magnitude : magnitude, dimension);
      }
    }
    String units =
        dimensions.stream()
            .flatMap(d -> d.units().keySet().stream())
            .collect(Collectors.joining(", "));
    throw new BadValueException(
        Words.quote(text) + " has the wrong unit for " + wanted.noun(),
        "Use " + units + ", as in " + wanted.example());
  }

  /** Parses a number that has no unit. */
  public static double parsePlain(String text) {
    Matcher parts = SIGN_NUMBER_UNIT.matcher(normalize(text));
    if (!parts.matches() || parts.group(1).equals("±") || !parts.group(3).isEmpty()) {
      throw new BadValueException(
          Words.quote(text) + " is not a number", "Write one without a unit, such as 0.02");
    }
    return (parts.group(1).equals("-") ? -1 : 1) * number(parts.group(2), text).doubleValue();
  }

  /** Parses a whole number: {@code 20000}, {@code 20 000}, {@code 20,000} or {@code 2e4}. */
  public static long parseWhole(String text) {
    String digits = normalize(text).replaceFirst(" (cycle|switching)s?$", "");
    if (GROUPED.matcher(digits).matches()) {
      digits = digits.replaceAll("[,_ ']", "");
    }
    // "20.000" is twenty in London and twenty thousand in Berlin, so it is refused.
    if (digits.matches("[-+]?[0-9]+(?:\\.0{1,2}|(?:\\.[0-9]+)?[eE]\\+?[0-9]{1,2})?")) {
      try {
        return new BigDecimal(digits).longValueExact();
      } catch (ArithmeticException e) {
        throw new BadValueException(
            Words.quote(text) + " is a fraction or too large",
            "Write a whole number, such as 1000");
      }
    }
    throw new BadValueException(
        Words.quote(text) + " is not a whole number", "Write digits alone, such as 1000");
  }

  /** Parses the life of a device in power cycling, which is never a time. */
  public static long parseLifeInCycles(String text) {
    String remedy = "Power cycling counts life in cycles, so write it as in 50000 cycles";
    long cycles;
    try {
      cycles = parseWhole(text);
    } catch (BadValueException e) {
      throw new BadValueException(e.fault(), remedy);
    }
    if (cycles < 1) {
      throw new BadValueException(Words.quote(text) + " is not above zero", remedy);
    }
    return cycles;
  }

  /**
   * Replaces the similar characters that word processors insert: no-break spaces, dashes and the
   * ohm sign. Text that is too long becomes empty, which no parser accepts.
   */
  private static String normalize(String text) {
    if (text.length() > MAX_LENGTH) {
      return "";
    }
    return Normalizer.normalize(text.replace('º', '°').replace('˚', '°'), Normalizer.Form.NFKC)
        .replace('\u2212', '-')
        .replace('\u2013', '-')
        .replace("+/-", "±")
        .replace("+-", "±")
        .replace('\t', ' ')
        .strip();
  }

  private static String standardUnit(String typed) {
    String unit =
        typed
            .replace(" ", "")
            .replaceFirst("^[u\u03BC]", "µ")
            .replaceFirst("(?i)ohms?$", "Ω")
            .replaceFirst("(?:deg|°)?C(?=$|/)", "°C");
    return switch (unit) {
      case "sec", "second", "seconds" -> "s";
      case "minute", "minutes" -> "min";
      case "hr", "hour", "hours" -> "h";
      case "day", "days" -> "d";
      default -> unit;
    };
  }

  private static BigDecimal number(String digits, String text) {
    if (THOUSANDS.matcher(digits).matches()) {
      throw new BadValueException(
          "the comma in " + Words.quote(text) + " could mark decimals or thousands",
          "Write " + digits.replace(',', '.') + " or " + digits.replace(",", ""));
    }
    try {
      return new BigDecimal(digits.replace(',', '.'));
    } catch (NumberFormatException e) {
      throw new BadValueException(
          Words.quote(text) + " does not begin with a number",
          "Write it with one decimal point and no thousands marks");
    }
  }
}
