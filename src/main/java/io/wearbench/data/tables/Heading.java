package io.wearbench.data.tables;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One cell of a header, taken apart: {@code Id (mA)}, {@code I_D/mA} and {@code i_d_ma} are alike.
 *
 * @param name in small letters and digits alone
 * @param unit empty if there is none; what stands in brackets is kept even if it is no known unit
 */
record Heading(String name, String unit) {
  private static final Pattern BRACKET = Pattern.compile("[(\\[]([^()\\[\\]]*)[)\\]]");
  private static final Pattern SUFFIX = Pattern.compile("(.*?)(?:[ _/,]+in)?[ _/,]+(\\p{L}+)");
  private static final int LONGEST = 200;

  static Heading of(String cell, Measure measure) {
    String text =
        Normalizer.normalize(
                cell.substring(0, Math.min(cell.length(), LONGEST)), Normalizer.Form.NFKC)
            .replaceFirst("(?i)^abs\\((\\w+)\\)", "abs$1");
    // A small number in brackets counts the sweeps, as in DrainI(1).
    List<String> brackets =
        BRACKET
            .matcher(text)
            .results()
            .map(bracket -> bracket.group(1).strip().replaceFirst("^in ", ""))
            .filter(inside -> !inside.matches("\\d{0,2}"))
            .toList();
    String name = BRACKET.matcher(text).replaceAll("").strip();
    Matcher suffix = SUFFIX.matcher(name);
    if (!brackets.isEmpty()) {
      return new Heading(
          ColumnNames.letters(name),
          brackets.stream()
              .filter(unit -> measure.size(unit).isPresent())
              .findFirst()
              .orElse(brackets.get(0)));
    }
    if (suffix.matches() && measure.size(suffix.group(2)).isPresent()) {
      return new Heading(ColumnNames.letters(suffix.group(1)), suffix.group(2));
    }
    return new Heading(ColumnNames.letters(name), measure.size(name).isPresent() ? name : "");
  }
}
