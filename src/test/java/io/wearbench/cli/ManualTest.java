package io.wearbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Checks the manual's commands and links against the product. */
class ManualTest {
  private static final Pattern SHOWN =
      Pattern.compile("(?m)^ {4,}(?:sudo -u wearbench |\\./)?wearbench (.*?)(?: +[#>].*)?$");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]*))?\\)");

  static Stream<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
    for (String folder : List.of("docs", "firmware-protocol")) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
      }
    }
    return pages.stream();
  }

  @Test
  void everyCommandInTheManualParses() throws IOException {
    List<String> shown = new ArrayList<>();
    for (Path page : pages().toList()) {
      SHOWN
          .matcher(Files.readString(page).replace("\\\n", ""))
          .results()
          .forEach(line -> shown.add(line.group(1)));
    }
    assertThat(shown).hasSizeGreaterThan(50);
    CommandLine root = new CommandLine(new Main());
    for (String line : shown) {
      String[] words =
          WORD.matcher(line)
              .results()
              .map(word -> word.group(word.group(1) == null ? 0 : 1))
              .toArray(String[]::new);
      assertThatCode(() -> root.parseArgs(words)).as(line).doesNotThrowAnyException();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkHasItsTarget(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(Files.readAllLines(target))
            .filteredOn(line -> line.startsWith("#"))
            .map(
                heading ->
                    heading
                        .replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
            .as(link.group())
            .contains(link.group(2));
      }
    }
  }

  @Test
  void everyCommandIsListed() throws IOException {
    String page = Files.readString(Path.of("docs/commands.md"));
    assertThat(new CommandLine(new Main()).getSubcommands().keySet())
        .allMatch(name -> page.contains("`" + name));
  }
}
