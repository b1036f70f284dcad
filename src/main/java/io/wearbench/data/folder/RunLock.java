package io.wearbench.data.folder;

import io.wearbench.data.files.FileIdentity;
import io.wearbench.data.files.ProcessLock;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps every other writer out of a run's folder. It locks {@code run.lock}, and also a file
 * outside the folder that is named after the folder's inode. That second lock still holds when
 * somebody deletes {@code run.lock} or renames the folder.
 */
public final class RunLock implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RunLock.class);
  static final String NAME = "run.lock";

  /** Linux lists this process's open files here, each as a link to the file's current name. */
  private static final Path OPEN_FILES = Path.of("/proc/self/fd");

  private Optional<Object> folderIdentity = Optional.empty();

  /** While the folder is open, its inode cannot be reused, and its new name can be found. */
  private @Nullable FileChannel openFolder;

  private @Nullable ProcessLock innerLock;
  private @Nullable ProcessLock outerLock;

  private RunLock() {}

  /** Locks a folder for this process alone, and creates the folder if necessary. */
  public static RunLock take(Path folder) {
    RunLock lock = new RunLock();
    boolean taken = false;
    try {
      Files.createDirectories(folder);
      taken = lock.renew(folder);
    } catch (IOException e) {
      throw new StoreException("cannot write to " + folder, e);
    } finally {
      if (!taken) {
        lock.close();
      }
    }
    if (!taken) {
      throw new StoreException(
          "another controller is running %s. Use 'status' to see it, or 'stop' to end it"
              .formatted(folder));
    }
    return lock;
  }

  public static boolean isHeld(Path folder) {
    try {
      Optional<Path> outer =
          FileIdentity.of(folder).map(RunLock::outerFile).filter(Files::isReadable);
      return ProcessLock.isHeld(folder.resolve(NAME))
          || (outer.isPresent() && ProcessLock.isHeld(outer.get()));
    } catch (IOException e) {
      throw new StoreException("cannot tell whether the run is in use", e);
    }
  }

  /** Whether {@code path} names the folder that was locked. */
  boolean isOnFolder(Path path) throws IOException {
    return folderIdentity.isPresent() && FileIdentity.of(path).equals(folderIdentity);
  }

  boolean hasItsFile(Path folder) throws IOException {
    return innerLock != null && innerLock.isOn(folder.resolve(NAME));
  }

  /** Where the locked folder is now. Empty if it has been deleted, or the system cannot tell. */
  Optional<Path> findFolder() throws IOException {
    if (!Files.isDirectory(OPEN_FILES)) {
      return Optional.empty();
    }
    try (DirectoryStream<Path> links = Files.newDirectoryStream(OPEN_FILES, Files::isDirectory)) {
      for (Path link : links) {
        if (isOnFolder(link) && isOnFolder(Files.readSymbolicLink(link))) {
          return Optional.of(Files.readSymbolicLink(link));
        }
      }
    }
    return Optional.empty();
  }

  /** Takes each lock that this process lacks. Returns false if another process holds one. */
  boolean renew(Path folder) throws IOException {
    if (!isOnFolder(folder)) {
      close();
      folderIdentity = FileIdentity.of(folder);
      try {
        openFolder = FileChannel.open(folder);
      } catch (IOException e) {
        LOG.debug("this system cannot keep a folder open: {}", e.toString());
      }
    }
    Object identity = folderIdentity.orElseThrow(() -> new NoSuchFileException(folder.toString()));
    if (!renewOuterLock(outerFile(identity))) {
      return false;
    }
    if (!hasItsFile(folder)) {
      release(innerLock);
      innerLock = null;
      innerLock = ProcessLock.take(folder.resolve(NAME)).orElse(null);
    }
    return innerLock != null;
  }

  @Override
  public void close() {
    release(innerLock);
    innerLock = null;
    try (FileChannel folder = openFolder;
        ProcessLock outer = outerLock) {
      if (outer != null) {
        Files.deleteIfExists(outerFile(folderIdentity.orElseThrow()));
      }
    } catch (IOException e) {
      LOG.debug("a lock file is left behind: {}", e.toString());
    }
    openFolder = null;
    outerLock = null;
  }

  private boolean renewOuterLock(Path file) {
    try {
      if (outerLock == null || !outerLock.isOn(file)) {
        release(outerLock);
        outerLock = null;
        outerLock = ProcessLock.takeForAllUsers(file).orElse(null);
      }
      return outerLock != null;
    } catch (IOException e) {
      LOG.debug("run.lock is the only lock on the run: {}", e.toString());
      return true;
    }
  }

  private static void release(@Nullable ProcessLock lock) {
    if (lock != null) {
      lock.close();
    }
  }

  private static Path outerFile(Object folderIdentity) {
    return ProcessLock.fileFor(ProcessLock.commonFolder(), "the run in " + folderIdentity);
  }
}
