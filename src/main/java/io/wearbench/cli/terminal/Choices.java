package io.wearbench.cli.terminal;

import io.wearbench.input.BadInputException;
import io.wearbench.input.Words;
import io.wearbench.records.Signal;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Words as they are typed after an option. */
public final class Choices {
  public static final long DEFAULT_SEED = 1;

  private Choices() {}

  public static <E extends Enum<E>> E of(String option, String typed, Class<E> type) {
    List<E> all = List.of(type.getEnumConstants());
    List<String> labels = all.stream().map(Choices::label).toList();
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

  /** {@code fault} follows a word that is none of them, as in "is no indicator". */
  public static Signal signal(String option, String typed, Collection<Signal> among, String fault) {
    return among.stream()
        .filter(signal -> signal.isCalled(typed))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    option,
                    0,
                    Words.quote(typed) + " " + fault,
                    Words.suggest(typed, among.stream().map(Signal::key).toList())));
  }
}
