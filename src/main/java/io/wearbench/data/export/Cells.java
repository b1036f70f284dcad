package io.wearbench.data.export;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Converts the values of a table to text. */
public final class Cells {
  private static final DateTimeFormatter TIMESTAMP =
      new DateTimeFormatterBuilder()
          .appendPattern("uuuu-MM-dd'T'HH:mm:ss")
          .appendFraction(ChronoField.NANO_OF_SECOND, 3, 9, true)
          .appendOffsetId()
          .toFormatter(Locale.ROOT);

  private Cells() {}

  /** A number has the fewest digits that read back as the same double. Null is empty. */
  public static String text(@Nullable Object value) {
    if (value instanceof Double number) {
      return NumberOutput.toString(number, true);
    }
    if (value instanceof OffsetDateTime time) {
      return TIMESTAMP.format(time);
    }
    return value == null ? "" : value.toString();
  }

  /** A spreadsheet would run text that begins like a formula; an apostrophe keeps it text. */
  static String escapeFormula(String text) {
    return isLikeFormula(text) ? "'" + text : text;
  }

  /** Removes the apostrophe that {@link #escapeFormula} adds. */
  public static String unescapeFormula(String text) {
    return text.startsWith("'") && isLikeFormula(text) ? text.substring(1) : text;
  }

  private static boolean isLikeFormula(String text) {
    int at = 0;
    while (at < text.length() && (text.charAt(at) == '\'' || text.charAt(at) == ' ')) {
      at++;
    }
    return at < text.length() && "=+-@\t\r".indexOf(text.charAt(at)) >= 0;
  }
}
