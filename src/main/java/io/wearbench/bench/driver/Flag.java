package io.wearbench.bench.driver;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Quantity;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A boolean result that is derived from one field of a reply. */
public sealed interface Flag {
  String name();

  String field();

  /** True if any bit of the mask is set. */
  record Bits(String name, String field, long mask) implements Flag {}

  /** True if the number is above the bound, or below it if {@code above} is false. */
  record Threshold(String name, String field, double bound, boolean above) implements Flag {}

  /** True if the field is one of the values. If {@code wanted} is false, the result is inverted. */
  record OneOf(String name, String field, List<String> values, boolean wanted) implements Flag {}

  /** Reads a condition on one of {@code fields}. */
  static Flag parse(String name, String text, List<Form.Field> fields) {
    Matcher parts = Pattern.compile("(\\w+) (bits?|above|below|is not|is) (.+)").matcher(text);
    if (!parts.matches()) {
      throw new BadValueException(
          Words.quote(text) + " is not a condition",
          "Write 'FIELD bit 3', 'FIELD bits 3, 16', 'FIELD above 0', 'FIELD below 0', 'FIELD is A,"
              + " B' or 'FIELD is not A'");
    }
    String field = parts.group(1);
    List<String> names = fields.stream().map(Form.Field::name).toList();
    if (!names.contains(field)) {
      throw new BadValueException(
          "this reply has no field " + Words.quote(field), Words.suggest(field, names));
    }
    Form.Type type = fields.get(names.indexOf(field)).type();
    String test = parts.group(2);
    List<String> items = Stream.of(parts.group(3).split(",", -1)).map(String::strip).toList();
    if (test.startsWith("is")) {
      return new OneOf(name, field, items, test.equals("is"));
    }
    if (type == Form.Type.LETTER || type == Form.Type.TEXT) {
      throw new BadValueException(Words.quote(field) + " is not a number", "Compare it with 'is'");
    }
    if (!test.startsWith("bit")) {
      return new Threshold(name, field, Quantity.parsePlain(parts.group(3)), test.equals("above"));
    }
    long mask = 0;
    for (String bit : items) {
      // A status may arrive as a floating-point number, which has 53 bits.
      if (!bit.matches("\\d{1,2}") || Integer.parseInt(bit) > 52) {
        throw new BadValueException(
            "there is no bit " + Words.quote(bit), "Count bits from 0 to 52");
      }
      mask |= 1L << Integer.parseInt(bit);
    }
    return new Bits(name, field, mask);
  }
}
