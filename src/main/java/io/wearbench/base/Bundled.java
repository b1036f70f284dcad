package io.wearbench.base;

import io.wearbench.base.input.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Files that are packed into the jar: drivers, examples, transcripts and the like. */
public final class Bundled {
  private static final String ROOT = "/io/wearbench/";

  private Bundled() {}

  public static String version() {
    return read("version.txt").text().strip();
  }

  public static TextFile read(String path) {
    try (InputStream in = Bundled.class.getResourceAsStream(ROOT + path)) {
      return TextFile.decode(path, Objects.requireNonNull(in, path).readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The names of the files in a packed folder, sorted. */
  public static List<String> list(String folder) {
    try {
      Path code =
          Path.of(Bundled.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(code)) {
        return names(code.resolve(ROOT.substring(1) + folder));
      }
      try (FileSystem jar = FileSystems.newFileSystem(code)) {
        return names(jar.getPath(ROOT + folder));
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("cannot list the packed folder " + folder, e);
    }
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).sorted().toList();
    }
  }
}
