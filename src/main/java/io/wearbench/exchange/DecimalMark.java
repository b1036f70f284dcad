package io.wearbench.exchange;

import io.wearbench.input.BadValueException;
import io.wearbench.input.Words;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Works out from a whole table whether it writes decimals with a point or a comma. */
final class DecimalMark {
  /** What people, instruments and spreadsheets write where there is no reading. */
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)-*|#?n/?a|[-+]?(nan|inf|infinity)|null|none|over(flow|load|range)|ovfl?|ovld"
              + "|#(div/0|num|value|ref)!");

  /** Such as 1,234 or 12.345, which is a fraction in one country and a whole number in the next. */
  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,])\\d{3}(\\1\\d{3})+");
  private static final Pattern POINT =
      Pattern.compile(
          "[-+]?(([1-9]\\d{0,2}(,\\d{3})+|\\d+)(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,3})?");
  private static final double OVERLOAD = 9e37;

  private boolean point;
  private boolean comma;

  /** Takes note of a cell that can be read in only one way. */
  void observe(String cell) {
    String text = tidy(cell);
    int mark = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
    if (mark >= 0 && !EITHER.matcher(text).matches()) {
      boolean isPoint = (text.charAt(mark) == '.') != GROUPED.matcher(text).matches();
      point |= isPoint;
      comma |= !isPoint;
    }
  }

  /** Whether this is such as 8.159, in a table that nowhere shows what its points mean. */
  boolean mayHaveThousandsPoint(String cell) {
    return !point && !comma && cell.contains(".") && EITHER.matcher(tidy(cell)).matches();
  }

  /** Empty for a missing reading or an instrument's overload code. */
  OptionalDouble parse(String cell) {
    String text = tidy(cell);
    if (MISSING.matcher(text).matches()) {
      return OptionalDouble.empty();
    }
    if (point == comma && text.contains(",")) {
      throw new BadValueException(
          point
              ? "the table has both decimal points and commas, as in " + Words.quote(cell)
              : "the comma in " + Words.quote(cell) + " could mark decimals or thousands",
          "Write every number with a decimal point and no thousands marks");
    }
    String plain =
        comma && !point ? text.replace('.', ';').replace(',', '.').replace(';', ',') : text;
    if (plain.length() > 100 || !POINT.matcher(plain).matches()) {
      throw new BadValueException(
          Words.quote(cell) + " is not a number", "Write a plain number, or leave the cell empty");
    }
    double value = Double.parseDouble(plain.replace(",", ""));
    return Math.abs(value) >= OVERLOAD ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  private static String tidy(String cell) {
    String text = cell.replace('\u2212', '-');
    return text.chars().allMatch(c -> c > ' ' && c < 127 && c != '\'')
        ? text
        : text.replaceAll("(?<=\\d)[ '\u202F\u2019](?=\\d{3})", "");
  }
}
