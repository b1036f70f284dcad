package io.wearbench.data.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;

/** Tells a file from another that has taken its name. */
final class FileIdentity {
  private FileIdentity() {}

  /** The device and the inode, or the path on a system without them. Empty if there is no file. */
  static Optional<Object> of(Path path) throws IOException {
    try {
      return Optional.of(
          Objects.requireNonNullElseGet(
              Files.readAttributes(path, BasicFileAttributes.class).fileKey(),
              () -> path.toAbsolutePath().normalize()));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }
}
