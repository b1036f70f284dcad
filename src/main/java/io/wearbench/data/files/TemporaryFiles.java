package io.wearbench.data.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deletes temporary files and flat folders on closing, or when a signal ends the process. */
public final class TemporaryFiles implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TemporaryFiles.class);

  private final List<Path> paths = new CopyOnWriteArrayList<>();
  private final Thread hook = new Thread(this::delete, "scratch");

  public TemporaryFiles() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public Path add(Path path) {
    paths.add(path);
    return path;
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      LOG.debug("the process is ending already");
    }
  }

  private void delete() {
    for (Path path : paths) {
      try {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
          try (Stream<Path> files = Files.list(path)) {
            for (Path file : files.toList()) {
              Files.deleteIfExists(file);
            }
          }
        }
        Files.deleteIfExists(path);
      } catch (IOException e) {
        LOG.warn("{} is left behind: {}", path, e.toString());
      }
    }
  }
}
