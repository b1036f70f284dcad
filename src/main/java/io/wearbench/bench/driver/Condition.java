package io.wearbench.bench.driver;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadValueException;
import java.util.Map;

/** A choice of setting without which a step is left out, such as {@code sense is four_wire}. */
public record Condition(String setting, String choice) {
  static Condition parse(String text, Map<String, Setting> settings) {
    String[] sides = text.split(" is ", -1);
    if (sides.length != 2) {
      throw new BadValueException(
          Words.quote(text) + " is not a condition", "Write 'SETTING is CHOICE'");
    }
    Setting setting = settings.get(sides[0]);
    if (setting == null) {
      throw new BadValueException(
          "there is no setting " + Words.quote(sides[0]), "Use a name from the section 'settings'");
    }
    if (!setting.choices().contains(sides[1])) {
      throw new BadValueException(
          "there is no choice " + Words.quote(sides[1]),
          Words.suggest(sides[1], setting.choices()));
    }
    return new Condition(sides[0], sides[1]);
  }

  boolean holds(Map<String, String> chosen) {
    return choice.equals(chosen.get(setting));
  }
}
