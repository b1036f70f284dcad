package io.wearbench.bench.driver;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Section;
import java.util.List;
import java.util.stream.IntStream;

/** A driver option that differs between benches, such as a channel. A rig picks one choice. */
public record Setting(String defaultChoice, List<String> choices) {
  private static final int HIGHEST = 9999;

  static Setting read(Section section) {
    List<String> choices =
        section.find("from").isPresent()
            ? IntStream.rangeClosed(
                    section.get("from").integer(0, HIGHEST), section.get("to").integer(0, HIGHEST))
                .mapToObj(Integer::toString)
                .toList()
            : section.get("choices").items().stream()
                .flatMap(item -> item.parse(Setting::checkChoice).stream())
                .toList();
    return new Setting(section.get("default").oneOf(choices).orElse(""), choices);
  }

  private static String checkChoice(String text) {
    if (!text.matches("\\w{1,32}")) {
      throw new BadValueException(
          Words.quote(text) + " cannot be part of one command", "Use letters and digits alone");
    }
    return text;
  }
}
