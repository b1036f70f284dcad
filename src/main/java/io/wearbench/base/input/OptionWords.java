package io.wearbench.base.input;

import io.wearbench.base.Words;
import java.util.List;
import java.util.Locale;

/** Reads the word after a command-line option as an enum constant. */
public final class OptionWords {
  public static final long DEFAULT_SEED = 1;

  private OptionWords() {}

  public static <E extends Enum<E>> E of(String option, String typed, Class<E> type) {
    List<E> all = List.of(type.getEnumConstants());
    List<String> labels = all.stream().map(OptionWords::label).toList();
    int index = labels.indexOf(typed.strip().toLowerCase(Locale.ROOT).replace('_', '-'));
    if (index < 0) {
      throw new BadInputException(
          option, 0, Words.quote(typed) + " is not known", Words.suggest(typed, labels));
    }
    return all.get(index);
  }

  public static String label(Enum<?> choice) {
    return Words.key(choice).replace('_', '-');
  }
}
