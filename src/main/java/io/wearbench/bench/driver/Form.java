package io.wearbench.bench.driver;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadValueException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The format of a reply that is not a plain list, such as {@code MV({voltage}),SR({sr:hex})}. */
public final class Form {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([a-z_]+)(?::(\\w+))?}");

  /** A field of this name is matched and thrown away. */
  public static final String SKIPPED = "_";

  public enum Type {
    NUMBER,
    HEX,
    LETTER,
    /** Any text up to the next fixed character. The text may be empty. */
    TEXT
  }

  public record Field(String name, Type type) {}

  private final List<Field> fields = new ArrayList<>();
  private final Pattern pattern;

  /** A space matches any white space. The pattern never backtracks, so matching is always fast. */
  Form(String text) {
    StringBuilder regex = new StringBuilder();
    Matcher placeholder = PLACEHOLDER.matcher(text);
    int from = 0;
    while (placeholder.find()) {
      Type type = type(Objects.requireNonNullElse(placeholder.group(2), "number"));
      fields.add(new Field(placeholder.group(1), type));
      regex.append(literal(text.substring(from, placeholder.start())));
      from = placeholder.end();
      regex.append(
          switch (type) {
            case NUMBER -> "\\s*+([-+]?+[0-9.]++(?:[eE][-+]?+[0-9]++)?+)";
            case HEX -> "\\s*+(?:0[xX])?+(\\p{XDigit}{1,12}+)";
            case LETTER -> "([A-Za-z])";
            case TEXT ->
                from == text.length()
                    ? "(.*+)"
                    : "([^\\x{" + Integer.toHexString(text.charAt(from)) + "}]*+)";
          });
    }
    pattern = Pattern.compile(regex + literal(text.substring(from)));
  }

  public List<Field> fields() {
    return fields;
  }

  /** The text of each field, or empty if the reply has another format. */
  public Optional<List<String>> split(String line) {
    Matcher parts = pattern.matcher(line);
    return parts.matches()
        ? Optional.of(IntStream.rangeClosed(1, fields.size()).mapToObj(parts::group).toList())
        : Optional.empty();
  }

  private static String literal(String text) {
    if (text.contains("{") || text.contains("}")) {
      throw new BadValueException(
          Words.quote(text) + " has a badly written field",
          "Write {name} or {name:type}, in lower case");
    }
    return Stream.of(text.split(" +", -1)).map(Pattern::quote).collect(Collectors.joining("\\s*+"));
  }

  private static Type type(String name) {
    List<String> names = Stream.of(Type.values()).map(Words::key).toList();
    if (!names.contains(name)) {
      throw new BadValueException(
          "there is no type of field " + Words.quote(name), Words.suggest(name, names));
    }
    return Type.values()[names.indexOf(name)];
  }
}
