package io.wearbench.app.study;

import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.mission.CycleStress;
import io.wearbench.analysis.model.mission.StressLaw;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.base.input.OptionWords;
import io.wearbench.base.input.Quantity;
import io.wearbench.data.tables.ConditionColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Parses and checks the stresses that a user names, with their laws and their values. */
public final class StressInput {
  private StressInput() {}

  /** Parses each {@code COLUMN:LAW}. The law may be left out only if there is a default law. */
  public static List<StressTerm> parseTerms(
      String option, List<String> typed, int maxTerms, Optional<StressTerm.Law> defaultLaw) {
    if (typed.size() > maxTerms) {
      throw new BadInputException(
          option, 0, "there are " + typed.size(), "Give at most " + maxTerms);
    }
    List<StressTerm> terms = new ArrayList<>();
    for (String text : typed) {
      int colon = text.lastIndexOf(':');
      if (colon < 1 && defaultLaw.isEmpty()) {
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
      StressTerm.Law law =
          colon < 1
              ? defaultLaw.orElseThrow()
              : OptionWords.of(option, text.substring(colon + 1), StressTerm.Law.class);
      terms.add(StressTerm.unknown(name, law));
    }
    return terms;
  }

  /**
   * Parses the stresses of the application from one {@code COLUMN=X} for each term.
   *
   * @param complete adds the values that follow from others
   * @param termOption the option that adds a term, which an error message suggests
   */
  static Optional<Map<String, Double>> parseUse(
      List<String> typed,
      List<StressTerm> terms,
      UnaryOperator<Map<String, Double>> complete,
      String termOption) {
    if (typed.isEmpty()) {
      return Optional.empty();
    }
    List<String> names = terms.stream().map(StressTerm::name).toList();
    Map<String, Double> given = parseValues("--use", typed, names, StressInput::parseAmount);
    Map<String, Double> all = new HashMap<>(complete.apply(given));
    all.keySet().retainAll(names);
    for (String name : new TreeSet<>(given.keySet())) {
      Map<String, Double> others = new HashMap<>(given);
      others.remove(name);
      if (!names.contains(name) && complete.apply(others).keySet().containsAll(all.keySet())) {
        throw badUse(
            "the fit has no term in " + Words.quote(name) + ", so it cannot allow for it",
            names.isEmpty()
                ? "Add one with " + termOption
                : "Give values for " + Words.quoteAll(names) + " only");
      }
    }
    for (String name : names) {
      if (!all.containsKey(name)) {
        throw badUse(Words.quote(name) + " has no value", "Add " + Words.printable(name) + "=X");
      }
    }
    require("--use", 0, "the use", all, terms);
    return Optional.of(new TreeMap<>(all));
  }

  /** Parses each {@code COLUMN=X}. A column that is among the {@code names} may have any case. */
  static Map<String, Double> parseValues(
      String option,
      List<String> typed,
      List<String> names,
      BiFunction<String, String, Double> parser) {
    Map<String, Double> given = new LinkedHashMap<>();
    for (String text : typed) {
      int equalsSign = text.lastIndexOf('=');
      String name = text.substring(0, Math.max(0, equalsSign)).strip();
      String key = names.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
      if (equalsSign < 1
          || given.put(
                  key,
                  OptionNumbers.read(
                      option, text.substring(equalsSign + 1), value -> parser.apply(key, value)))
              != null) {
        throw new BadInputException(
            option,
            0,
            Words.quote(text) + " is not understood",
            "Write COLUMN=X once for each column, with a decimal point");
      }
    }
    return given;
  }

  /** Parses the value of a stress. A bare number has the unit that the stress's name ends with. */
  static double parseAmount(String stress, String text) {
    Optional<Dimension> dimension = ModelFileKeys.dimension(stress);
    return (dimension.isEmpty() || OptionNumbers.isBare(text)
            ? Quantity.parsePlain(text)
            : Quantity.parse(text, dimension.get()))
        + 0.0;
  }

  /** Parses a coefficient. That of an Arrhenius law may have its unit, which is eV. */
  static double parseCoefficient(String text) {
    return Quantity.parsePlain(text.replaceFirst("(?<=[\\d. ])eV$", ""));
  }

  /** Parses each {@code COLUMN=X}, and refuses a column that is not among the {@code names}. */
  public static Map<String, Double> parseKnown(
      String option, List<String> typed, List<String> names) {
    Map<String, Double> given = parseValues(option, typed, names, StressInput::parseAmount);
    for (String name : given.keySet()) {
      if (!names.contains(name)) {
        throw new BadInputException(
            option,
            0,
            Words.quote(name) + " cannot be set with this option",
            Words.printable(Words.suggest(name, names)));
      }
    }
    return given;
  }

  /**
   * Refuses a coefficient from the literature that has the wrong sign or unit. Otherwise returns
   * it.
   */
  public static double checkCoefficient(StressTerm term, double coefficient) {

    String subject = "the coefficient of " + Words.quote(term.name());
    BadValueException.refuseIf(
        term.name().equals(CycleStress.DELTA_TJ_K.column()) && coefficient >= 0,
        subject + " is not below zero, but a larger swing must shorten the life",
        "For a law such as N = A / ΔT^5, write -5");
    boolean isEnergy = term.law() == StressTerm.Law.ARRHENIUS;
    BadValueException.refuseIf(
        !StressLaw.isPlausible(term.law(), coefficient),
        subject
            + (isEnergy
                ? " cannot be an activation energy in eV"
                : " is too large for an exponent"),
        isEnergy
            ? "Divide a value in kelvin by 11,605, and one in joules by 1.602e-19"
            : "Check its decimal point");
    return coefficient;
  }

  /** The column of a table that gives a term's values, in the unit that the term expects. */
  static ConditionColumn column(StressTerm term) {
    return term.law() == StressTerm.Law.ARRHENIUS
        ? new ConditionColumn(term.name(), term.isInKelvin() ? "K" : "°C")
        : ConditionColumn.named(term.name());
  }

  private static BadInputException badUse(String message, String remedy) {
    return new BadInputException("--use", 0, message, remedy);
  }

  /** Refuses a device that lacks a stress, or has a value that the law cannot take. */
  static void require(
      Object source, String device, Map<String, Double> values, List<StressTerm> terms) {
    require(source, 0, Words.quote(device), values, terms);
  }

  /** {@code subject} names the owner of the values in an error message. */
  public static void require(
      Object source, int line, String subject, Map<String, Double> values, List<StressTerm> terms) {
    for (StressTerm term : terms) {
      Double value = values.get(term.name());
      if (value == null) {
        throw new BadInputException(
            source,
            line,
            subject + " has no " + Words.quote(term.name()),
            line > 0 ? "Fill it in on every row" : Words.suggest(term.name(), values.keySet()));
      }
      if (!term.allows(value)) {
        String stress = Words.quote(term.name()) + " = " + value;
        String law = OptionWords.label(term.law());
        throw new BadInputException(
            source,
            line,
            subject + " has " + stress + ", which the law " + law + " cannot take",
            term.law() == StressTerm.Law.POWER
                ? "Use the law linear, or values above zero"
                : "Give the temperature in " + (term.isInKelvin() ? "kelvin" : "°C"));
      }
    }
  }
}
