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

/** Fetches the secrets that an alerts file points to. No message repeats one. */
final class Secrets {
  private final Path path;
  private final Map<String, String> environment;

  /** {@code path} is that of the alerts file. */
  Secrets(Path path, Map<String, String> environment) {
    this.path = path;
    this.environment = environment;
  }

  /** From the variable that {@code KEY_env} names, or the file that {@code KEY_file} does. */
  <T> Optional<T> read(
      Section section, String key, boolean mayBeWritten, Function<String, T> parser) {
    if (spellings(key).filter(name -> section.find(name).isPresent()).count() > 1) {
      section
          .at(key + "_env")
          .fault(
              "the " + key + " is given twice",
              "Keep one of " + String.join(", ", spellings(key).toList()));
    }
    if (!mayBeWritten) {
      section
          .find(key)
          .ifPresent(
              value ->
                  value.fault(
                      "a secret does not belong in this file",
                      "Name an environment variable with '"
                          + key
                          + "_env', or a file with '"
                          + key
                          + "_file'"));
    }
    return Stream.of(
            mayBeWritten ? section.at(key).parse(parser) : Optional.<T>empty(),
            section.at(key + "_env").parse(name -> parser.apply(variable(name))),
            section.at(key + "_file").parse(name -> parser.apply(contents(name))))
        .flatMap(Optional::stream)
        .findFirst();
  }

  static boolean isGiven(Section section, String key) {
    return spellings(key).anyMatch(name -> section.find(name).isPresent());
  }

  private static Stream<String> spellings(String key) {
    return Stream.of(key, key + "_env", key + "_file");
  }

  /** The name is not repeated, since a common slip is to write the secret in its place. */
  private String variable(String name) {
    String value = environment.getOrDefault(name, "").strip();
    if (value.isEmpty()) {
      throw new BadValueException(
          "no environment variable of this name is set",
          "Write its bare name here, and export it before Wearbench starts");
    }
    return value;
  }

  private String contents(String name) {
    try {
      String text =
          TextFile.read(
                  name.startsWith("~/")
                      ? Path.of(System.getProperty("user.home"), name.substring(2))
                      : path.resolveSibling(name),
                  1)
              .text()
              .strip();
      if (text.lines().count() == 1) {
        return text;
      }
    } catch (BadInputException | InvalidPathException e) {
      throw new BadValueException(
          "this file cannot be read",
          "Name it from the folder of the alerts file, or by its whole path");
    }
    throw new BadValueException(
        "this file is empty, or has several lines", "Put the secret alone in it");
  }
}
