package io.wearbench.api;

import io.wearbench.analysis.model.StressTerm;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** Checks arguments, and names the bad argument in the exception. */
final class Checks {
  private Checks() {}

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  static <T> T notNull(String name, @Nullable T value) {
    if (value == null) {
      throw new IllegalArgumentException(name + " is null");
    }
    return value;
  }

  /** Checks that a number is finite and allowed. {@code rule} describes the allowed values. */
  static double number(String name, double value, DoublePredicate allowed, String rule) {
    require(
        Double.isFinite(value) && allowed.test(value),
        name + " is " + value + ", but must be " + rule);
    return value;
  }

  /** Checks every number, and returns a copy of the array. */
  static double[] numbers(String name, double[] values, DoublePredicate allowed, String rule) {
    double[] copy = notNull(name, values).clone();
    for (int i = 0; i < copy.length; i++) {
      if (!Double.isFinite(copy[i]) || !allowed.test(copy[i])) {
        number(name + "[" + i + "]", copy[i], allowed, rule);
      }
    }
    return copy;
  }

  static double share(double share) {
    return number("share", share, x -> x > 0 && x < 1, "between 0 and 1");
  }

  /** Checks that there is one value for each law, and that its law can take it. */
  static void stresses(double[] stresses, List<StressTerm.Law> laws) {
    require(
        notNull("stresses", stresses).length == laws.size(),
        "stresses has " + stresses.length + " entries, but the fit has " + laws.size());
    for (int j = 0; j < stresses.length; j++) {
      number("stresses[" + j + "]", stresses[j], laws.get(j)::allows, rule(laws.get(j)));
    }
  }

  /** Describes the values that a law can take. */
  static String rule(StressTerm.Law law) {
    return switch (law) {
      case POWER -> "finite and above zero";
      case ARRHENIUS -> "finite and above -273.15 °C";
      case LINEAR -> "finite";
    };
  }

  static void oneForEachTime(String name, int length, int times) {
    require(
        length == times, name + " has " + length + " entries, but there are " + times + " times");
  }

  /** Returns the choice in lower case. */
  static String choice(String name, String value, List<String> choices) {
    String lower = notNull(name, value).toLowerCase(Locale.ROOT);
    require(
        choices.contains(lower),
        name + " is '" + value + "', but must be one of " + String.join(", ", choices));
    return lower;
  }
}
