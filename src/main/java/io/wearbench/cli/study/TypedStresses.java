package io.wearbench.cli.study;

import io.wearbench.analysis.model.StressTerm;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.base.input.OptionWords;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** Stresses and their laws as they are typed after an option. */
final class TypedStresses {
  private TypedStresses() {}

  /** Each is {@code COLUMN:LAW}. */
  static List<StressTerm> of(List<String> typed) {
    return terms("--stress", typed, Integer.MAX_VALUE, Optional.empty());
  }

  /** A column that is given without a law has the {@code usual} one. */
  static List<StressTerm> terms(
      String option, List<String> typed, int most, Optional<StressTerm.Law> usual) {
    if (typed.size() > most) {
      throw new BadInputException(option, 0, "there are " + typed.size(), "Give at most " + most);
    }
    List<StressTerm> terms = new ArrayList<>();
    for (String text : typed) {
      int colon = text.lastIndexOf(':');
      if (colon < 1 && usual.isEmpty()) {
        throw new BadInputException(
            option,
            0,
            Words.quote(text) + " names no law",
            "Write COLUMN:LAW, where LAW is power, arrhenius or linear");
      }
      String name = (colon < 1 ? text : text.substring(0, colon)).strip();
      if (terms.stream().anyMatch(term -> term.name().equalsIgnoreCase(name))) {
        throw new BadInputException(
            option, 0, Words.quote(name) + " is given twice", "Give each column one law");
      }
      if (name.equals("intercept")) {
        throw new BadInputException(
            option, 0, "'intercept' is the name of the constant term", "Rename the column");
      }
      terms.add(
          StressTerm.unknown(
              name,
              colon < 1
                  ? usual.orElseThrow()
                  : OptionWords.of(option, text.substring(colon + 1), StressTerm.Law.class)));
    }
    return terms;
  }

  /**
   * The condition of use, from {@code COLUMN=X} for each term.
   *
   * @param complete adds the values that follow from others
   * @param cause the option that adds a term
   */
  static Optional<Map<String, Double>> use(
      List<String> typed,
      List<StressTerm> terms,
      UnaryOperator<Map<String, Double>> complete,
      String cause) {
    if (typed.isEmpty()) {
      return Optional.empty();
    }
    List<String> names = terms.stream().map(StressTerm::name).toList();
    Map<String, Double> given = new HashMap<>();
    for (String text : typed) {
      int sign = text.lastIndexOf('=');
      String name = text.substring(0, Math.max(0, sign)).strip();
      String key = names.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
      if (sign < 1
          || given.put(key, OptionNumbers.plain("--use", text.substring(sign + 1))) != null) {
        throw new BadInputException(
            "--use",
            0,
            Words.quote(text) + " is not understood",
            "Write COLUMN=X once for each column, with a decimal point");
      }
    }
    Map<String, Double> all = new HashMap<>(complete.apply(given));
    all.keySet().retainAll(names);
    for (String name : new TreeSet<>(given.keySet())) {
      Map<String, Double> others = new HashMap<>(given);
      others.remove(name);
      if (!names.contains(name) && complete.apply(others).keySet().containsAll(all.keySet())) {
        throw new BadInputException(
            "--use",
            0,
            "the fit has no term in " + Words.quote(name) + ", so it cannot allow for it",
            names.isEmpty()
                ? "Add one with " + cause
                : "Give values for " + Words.quoteAll(names) + " only");
      }
    }
    for (String name : names) {
      if (!all.containsKey(name)) {
        throw new BadInputException(
            "--use", 0, Words.quote(name) + " has no value", "Add " + Words.printable(name) + "=X");
      }
    }
    require("--use", 0, "the use", all, terms);
    return Optional.of(new TreeMap<>(all));
  }

  /** Refuses a unit that lacks a stress, or has one that its law cannot take. */
  static void require(
      Object source, String unit, Map<String, Double> values, List<StressTerm> terms) {
    require(source, 0, Words.quote(unit), values, terms);
  }

  static void require(
      Object source, int line, String who, Map<String, Double> values, List<StressTerm> terms) {
    for (StressTerm term : terms) {
      Double value = values.get(term.name());
      if (value == null) {
        throw new BadInputException(
            source,
            line,
            who + " has no " + Words.quote(term.name()),
            line > 0 ? "Fill it in on every row" : Words.suggest(term.name(), values.keySet()));
      }
      if (!term.law().allows(value)) {
        throw new BadInputException(
            source,
            line,
            who
                + " has "
                + Words.quote(term.name())
                + " = "
                + value
                + ", which the law "
                + OptionWords.label(term.law())
                + " cannot take",
            term.law() == StressTerm.Law.POWER
                ? "Use the law linear, or values above zero"
                : "Give the temperature in °C");
      }
    }
  }
}
