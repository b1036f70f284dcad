package io.wearbench.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.base.Bundled;
import io.wearbench.base.input.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A copy of the shipped examples that a test may edit. */
public final class Examples {
  private final Path folder;

  public Examples(Path folder) {
    this.folder = folder;
    for (String kind : List.of("rigs", "campaigns")) {
      Bundled.list("rig-configs/" + kind)
          .forEach(
              name ->
                  write(
                      kind + "/" + name, Bundled.read("rig-configs/" + kind + "/" + name).text()));
    }
  }

  public Path path(String file) {
    return folder.resolve(file);
  }

  /** Replaces text in a file. The test fails if the text is not there. */
  public Examples edit(String file, String old, String replacement) {
    assertThat(text(file)).contains(old);
    return write(file, text(file).replace(old, replacement));
  }

  /** Gives the rig its own copy of a shipped driver, with one change. */
  public Examples editDriver(String rig, String driver, String old, String replacement) {
    String file = "drivers/" + driver + ".yaml";
    if (!Files.exists(path(file))) {
      write(file, Bundled.read(file).text());
    }
    if (!text(rig).contains("drivers:")) {
      write(rig, text(rig) + "drivers: ../drivers\n");
    }
    return edit(file, old, replacement);
  }

  /** The number of the first line that holds {@code part}. */
  public int lineOf(String file, String part) {
    assertThat(text(file)).contains(part);
    return 1 + (int) text(file).lines().takeWhile(line -> !line.contains(part)).count();
  }

  public String text(String file) {
    return TextFile.read(path(file), 1).text();
  }

  public Examples write(String file, String text) {
    try {
      Files.createDirectories(path(file).getParent());
      Files.writeString(path(file), text);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Edits a campaign, with pairs of old and new text, and returns its path. */
  public Path campaign(String name, String... edits) {
    for (int i = 0; i < edits.length; i += 2) {
      edit("campaigns/" + name + ".yaml", edits[i], edits[i + 1]);
    }
    return path("campaigns/" + name + ".yaml");
  }

  /** The benchmarks' campaign of twelve devices, edited with pairs of old and new text. */
  public Path twelve(String... edits) {
    write(
        "campaigns/twelve.yaml",
        TextFile.read(Path.of("src/test/resources/benchmark/twelve.yaml"), 1).text());
    return campaign("twelve", edits);
  }

  public static Path copy(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
    return to;
  }
}
