package io.wearbench.app.alert;

import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.TextFile;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Fetches the secrets that an alerts file points to. No error message shows a secret. */
final class Secrets {
  private final Path path;
  private final Map<String, String> environment;

  /** {@code path} is the path of the alerts file. */
  Secrets(Path path, Map<String, String> environment) {
    this.path = path;
    this.environment = environment;
  }

  /** Reads the variable that {@code KEY_env} names, or the file that {@code KEY_file} names. */
  <T> Optional<T> read(
      Section section, String key, boolean mayBeInline, Function<String, T> parser) {
    if (keysFor(key).filter(name -> section.find(name).isPresent()).count() > 1) {
      String remedy = "Keep one of " + String.join(", ", keysFor(key).toList());
      section.at(key + "_env").fault("the " + key + " is given twice", remedy);
    }
    if (!mayBeInline && section.find(key).isPresent()) {
      String remedy =
          "Name an environment variable with '%s_env', or a file with '%s_file'"
              .formatted(key, key);
      section.at(key).fault("a secret does not belong in this file", remedy);
    }
    // All three keys are parsed, so that the faults in each are reported.
    Optional<T> inline = mayBeInline ? section.at(key).parse(parser) : Optional.empty();
    Optional<T> fromVariable = section.at(key + "_env").parse(name -> parser.apply(variable(name)));
    Optional<T> fromFile = section.at(key + "_file").parse(name -> parser.apply(contents(name)));
    return inline.or(() -> fromVariable).or(() -> fromFile);
  }

  static boolean isGiven(Section section, String key) {
    return keysFor(key).anyMatch(name -> section.find(name).isPresent());
  }

  private static Stream<String> keysFor(String key) {
    return Stream.of(key, key + "_env", key + "_file");
  }

  /** The error omits the name, because users often write the secret itself in its place. */
  private String variable(String name) {
    String value = environment.getOrDefault(name, "").strip();
    if (value.isEmpty()) {
      throw new BadValueException(
          "no environment variable of this name is set",
          "Write only the variable's name here, and export it before Wearbench starts");
    }
    return value;
  }

  private String contents(String name) {
    try {
      Path file =
          name.startsWith("~/")
              ? Path.of(System.getProperty("user.home"), name.substring(2))
              : path.resolveSibling(name);
      String text = TextFile.read(file, 1).text().strip();
      if (text.lines().count() == 1) {
        return text;
      }
    } catch (BadInputException | InvalidPathException e) {
      throw new BadValueException(
          "this file cannot be read",
          "Give its full path, or its path from the folder of the alerts file");
    }
    throw new BadValueException(
        "this file is empty, or has several lines", "Put only the secret in it");
  }
}
