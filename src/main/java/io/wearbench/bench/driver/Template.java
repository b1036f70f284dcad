package io.wearbench.bench.driver;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadValueException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One command with {@code {placeholders}}; {@code {name:2}} has two decimals. */
public final class Template {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([A-Za-z_]+)(?::(\\d))?}");

  private final List<String> literals = new ArrayList<>();
  private final List<Integer> slots = new ArrayList<>();
  private final List<Integer> decimals = new ArrayList<>();

  /** The text must be one printable line, with placeholders from {@code parameters} only. */
  Template(String text, List<String> parameters) {
    if (!text.matches("[ -~]+")) {
      throw new BadValueException(
          Words.quote(text) + " is not one line of printable ASCII",
          "Write each command as a step of its own");
    }
    Matcher placeholder = PLACEHOLDER.matcher(text);
    int from = 0;
    while (placeholder.find()) {
      if (!parameters.contains(placeholder.group(1))) {
        throw new BadValueException(
            "there is no placeholder " + placeholder.group() + " here",
            Words.suggest(placeholder.group(1), parameters));
      }
      literals.add(text.substring(from, placeholder.start()));
      slots.add(parameters.indexOf(placeholder.group(1)));
      decimals.add(placeholder.group(2) == null ? -1 : Integer.parseInt(placeholder.group(2)));
      from = placeholder.end();
    }
    literals.add(text.substring(from));
  }

  /** The index of the parameter that fills each placeholder. */
  List<Integer> slots() {
    return slots;
  }

  public String fill(List<String> arguments) {
    if (slots.isEmpty()) {
      return literals.get(0);
    }
    StringBuilder line = new StringBuilder(literals.get(0));
    for (int i = 0; i < slots.size(); i++) {
      String argument = arguments.get(slots.get(i));
      if (decimals.get(i) >= 0 && argument.matches("-?\\d+(\\.\\d+)?")) {
        BigDecimal number = new BigDecimal(argument);
        argument = number.setScale(decimals.get(i), RoundingMode.HALF_UP).toPlainString();
      }
      line.append(argument).append(literals.get(i + 1));
    }
    return line.toString();
  }
}
