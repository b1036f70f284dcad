package io.wearbench.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * Checks the product against promised.txt, the names that programs may rely on. No line there may
 * be changed or removed. A test run with {@code -Dpromise=true} adds the names that are new.
 */
public final class Promised {
  private static final Path FILE = Path.of("src/test/resources/promised.txt");

  private Promised() {}

  public static synchronized void names(String subject, Collection<String> present) {
    List<String> lines =
        present.stream().distinct().sorted().map(name -> subject + ": " + name).toList();
    try {
      if (Boolean.getBoolean("promise")) {
        List<String> known = Files.readAllLines(FILE);
        Files.write(
            FILE,
            lines.stream().filter(line -> !known.contains(line)).toList(),
            StandardOpenOption.APPEND);
      }
      List<String> promised =
          Files.readAllLines(FILE).stream()
              .filter(line -> line.startsWith(subject + ": "))
              .toList();
      assertThat(lines).as("what programs rely on").containsAll(promised);
      assertThat(promised).as("what -Dpromise=true has added to " + FILE).containsAll(lines);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Checks the path of each JSON key. A list appears in a path as {@code []}. */
  public static JsonNode keys(String command, JsonNode json) {
    names("keys of " + command, paths("", json).toList());
    return json;
  }

  private static Stream<String> paths(String path, JsonNode node) {
    if (node.isEmpty()) {
      return Stream.of(path);
    }
    return node.isArray()
        ? node.valueStream().flatMap(item -> paths(path + "[]", item))
        : node.propertyStream()
            .flatMap(entry -> paths(path + "." + entry.getKey(), entry.getValue()));
  }
}
