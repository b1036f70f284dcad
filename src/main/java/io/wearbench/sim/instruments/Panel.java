package io.wearbench.sim.instruments;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadValueException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Reads what the rig says of an instrument, and fills in what it leaves out. */
public final class Panel {
  private Panel() {}

  public static String model(Surroundings at, String typical) {
    return at.model().isEmpty() ? typical : at.model();
  }

  public static double ratedV(Surroundings at, double typicalV) {
    return Double.isFinite(at.ratedV()) ? at.ratedV() : typicalV;
  }

  public static double ratedA(Surroundings at, double typicalA) {
    return Double.isFinite(at.ratedA()) ? at.ratedA() : typicalA;
  }

  /**
   * Reads a setting that is a whole number.
   *
   * @throws BadValueException if the instrument cannot be set so
   */
  public static int number(Surroundings at, String setting, int min, int max, int usual) {
    List<String> choices = IntStream.rangeClosed(min, max).mapToObj(Integer::toString).toList();
    return at.settings().containsKey(setting) ? min + choice(at, setting, choices) : usual;
  }

  /**
   * Finds a setting among the choices; without one, it is the first.
   *
   * @throws BadValueException if the instrument cannot be set so
   */
  public static int choice(Surroundings at, String setting, List<String> choices) {
    String text = at.settings().getOrDefault(setting, choices.get(0));
    int index = choices.indexOf(text.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new BadValueException(
          "the simulated instrument has no " + setting + " " + Words.quote(text),
          "Use one of: " + String.join(", ", choices));
    }
    return index;
  }
}
