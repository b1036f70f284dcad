package io.wearbench.base.input;

import io.wearbench.base.Words;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * One YAML value and its line. A faulty quantity reads as NaN, which fails every comparison, so one
 * fault does not set off the checks that depend on it.
 */
public final class Value {
  private static final int LONGEST_NAME = 64;

  private final YamlFile file;
  private final String path;
  private final int line;
  private final @Nullable Node node;

  Value(YamlFile file, String path, int line, @Nullable Node node) {
    this.file = file;
    this.path = path;
    this.line = line;
    this.node = node;
  }

  int line() {
    return line;
  }

  String path() {
    return path;
  }

  /** Notes that the value fails a check. In a run's stored file that is only a warning. */
  public void fault(String message, String remedy) {
    failCheck(message, remedy);
  }

  /** False if the file is excused from checks, so that the value stands. */
  private boolean failCheck(String message, String remedy) {
    return file.failCheck(line, path + ": " + message, remedy);
  }

  private void unreadable(String message, String remedy) {
    file.note(line, path + ": " + message, remedy);
  }

  public boolean isScalar() {
    return node instanceof ScalarNode;
  }

  /** Applies {@code parser} to the text; empty if there is none or the parser refuses it. */
  public <T> Optional<T> parse(Function<String, T> parser) {
    if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
      try {
        return Optional.of(parser.apply(scalar.getValue().strip()));
      } catch (BadValueException e) {
        unreadable(e.fault(), e.remedy());
      }
    } else if (node != null) {
      unreadable(
          isScalar() ? "the value is empty" : "this takes a single value",
          "Write one value after the colon");
    }
    return Optional.empty();
  }

  public String text() {
    return parse(text -> text).orElse("");
  }

  /** Text that is fit to show in a table or a terminal. */
  public String name() {
    return parse(Value::checkName).orElse("");
  }

  public static boolean isName(String name) {
    return name.length() <= LONGEST_NAME && Words.printable(name).equals(name);
  }

  /** Returns {@code name} if it is short and on one line. */
  public static String checkName(String name) {
    if (!isName(name)) {
      throw new BadValueException(
          Words.quote(name) + " cannot be a name",
          "Use at most " + LONGEST_NAME + " characters on one line");
    }
    return name;
  }

  public double quantity(Dimension dimension) {
    return parse(text -> Quantity.parse(text, dimension)).orElse(Double.NaN);
  }

  public double quantity(Dimension dimension, double min, double max) {
    double value = quantity(dimension);
    if ((value < min || value > max)
        && failCheck(
            dimension.format(value) + " is out of range",
            "Use " + dimension.format(min) + " to " + dimension.format(max))) {
      return Double.NaN;
    }
    return value;
  }

  public double positive(Dimension dimension) {
    double value = quantity(dimension);
    if (value <= 0
        && failCheck(
            dimension.format(value) + " is not above zero",
            "Write a positive value, such as " + dimension.example().replace("-", ""))) {
      return Double.NaN;
    }
    return value;
  }

  /** A whole number in a range; {@code min} stands in for a faulty one. */
  public long whole(long min, long max) {
    long value = parse(Quantity::parseWhole).orElse(min);
    if ((value < min || value > max)
        && failCheck(value + " is out of range", "Use " + min + " to " + max)) {
      return min;
    }
    return value;
  }

  public int integer(int min, int max) {
    return (int) whole(min, max);
  }

  public boolean flag() {
    return parse(
            text ->
                switch (text.toLowerCase(Locale.ROOT)) {
                  case "true", "yes", "on" -> true;
                  case "false", "no", "off" -> false;
                  default ->
                      throw new BadValueException(
                          Words.quote(text) + " is neither true nor false", "Write true or false");
                })
        .orElse(false);
  }

  /** One of {@code choices}, in any letter case, returned as it is spelled there. */
  public Optional<String> oneOf(Collection<String> choices) {
    return oneOf(choices, "");
  }

  /** The same, with words to end the remedy. */
  public Optional<String> oneOf(Collection<String> choices, String hint) {
    return parse(
        text ->
            choices.stream()
                .filter(text::equals)
                .findFirst()
                .or(() -> choices.stream().filter(text::equalsIgnoreCase).findFirst())
                .orElseThrow(
                    () ->
                        new BadValueException(
                            Words.quote(text) + " is not known",
                            choices.isEmpty()
                                ? "Define it first"
                                : Words.suggest(text, choices)
                                    + (Words.nearest(text, choices).isPresent() ? "" : hint))));
  }

  public <E extends Enum<E>> Optional<E> oneOf(Class<E> type) {
    return among(List.of(type.getEnumConstants()));
  }

  /** One of some constants, by its {@link Words#key}. */
  public <E extends Enum<E>> Optional<E> among(List<E> constants) {
    List<String> keys = constants.stream().map(Words::key).toList();
    return oneOf(keys).map(key -> constants.get(keys.indexOf(key)));
  }

  public Section section() {
    if (node instanceof MappingNode mapping) {
      return new Section(file, this, mapping.getValue());
    }
    Section empty = new Section(file, this, List.of());
    boolean blank = node instanceof ScalarNode scalar && scalar.getValue().isBlank();
    if (!blank) {
      empty.excuse();
      if (node != null) {
        unreadable("this takes keys of its own", "Write them on indented lines below it");
      }
    }
    return empty;
  }

  /** The items of a list. Anything else counts as a list of one. */
  public List<Value> items() {
    if (node instanceof SequenceNode sequence) {
      return sequence.getValue().stream()
          .map(item -> new Value(file, path, YamlFile.line(item.getStartMark()), item))
          .toList();
    }
    return node == null ? List.of() : List.of(this);
  }

  /**
   * Whether this is a list in brackets in which a comma with no space after it parts two bare
   * items.
   */
  public boolean mayBeCutAtAComma() {
    List<Node> items = node instanceof SequenceNode sequence ? sequence.getValue() : List.of();
    return IntStream.range(1, items.size())
        .anyMatch(
            i ->
                items.get(i) instanceof ScalarNode next
                    && next.isPlain()
                    && items.get(i - 1) instanceof ScalarNode before
                    && before.isPlain()
                    && next.getStartMark().orElseThrow().getIndex()
                        == before.getEndMark().orElseThrow().getIndex() + 1);
  }
}
