package io.wearbench.cli;

import io.wearbench.input.BadInputException;
import io.wearbench.input.Words;
import io.wearbench.model.StressTerm;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Words and stresses as they are typed after an option. */
final class Choices {
  private Choices() {}

  static <E extends Enum<E>> E of(String option, String typed, Class<E> type) {
    List<E> all = List.of(type.getEnumConstants());
    List<String> labels = all.stream().map(Choices::label).toList();
    int index = labels.indexOf(typed.strip().toLowerCase(Locale.ROOT).replace('_', '-'));
    if (index < 0) {
      throw new BadInputException(
          option, 0, Words.quote(typed) + " is not known", Words.suggest(typed, labels));
    }
    return all.get(index);
  }

  static String label(Enum<?> choice) {
    return Words.key(choice).replace('_', '-');
  }

  /** Each is {@code COLUMN:LAW}. */
  static List<StressTerm> stresses(List<String> typed) {
    List<StressTerm> terms = new ArrayList<>();
    for (String text : typed) {
      int colon = text.lastIndexOf(':');
      if (colon < 1) {
        throw new BadInputException(
            "--stress",
            0,
            Words.quote(text) + " names no law",
            "Write COLUMN:LAW, where LAW is power, arrhenius or linear");
      }
      String name = text.substring(0, colon).strip();
      if (terms.stream().anyMatch(term -> term.name().equalsIgnoreCase(name))) {
        throw new BadInputException(
            "--stress", 0, Words.quote(name) + " is given twice", "Give each column one law");
      }
      terms.add(
          StressTerm.unknown(
              name, of("--stress", text.substring(colon + 1), StressTerm.Law.class)));
    }
    return terms;
  }

  /** Refuses a unit that lacks a stress, or has one that its law cannot take. */
  static void requireStresses(
      Object source, String unit, Map<String, Double> values, List<StressTerm> terms) {
    for (StressTerm term : terms) {
      Double value = values.get(term.name());
      if (value == null) {
        throw new BadInputException(
            source,
            0,
            Words.quote(unit) + " has no " + Words.quote(term.name()),
            Words.suggest(term.name(), values.keySet()));
      }
      if (!term.law().allows(value)) {
        throw new BadInputException(
            source,
            0,
            Words.quote(unit)
                + " has "
                + Words.quote(term.name())
                + " = "
                + value
                + ", which the law "
                + label(term.law())
                + " cannot take",
            term.law() == StressTerm.Law.POWER
                ? "Use the law linear, or values above zero"
                : "Give the temperature in °C");
      }
    }
  }
}
