package io.wearbench.data.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.data.records.RunStarted;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The files of one run. */
public final class RunFolder {
  private static final String MANIFEST = "run.json";
  private static final String FINISHED = "run.finished";
  private static final String STOPPED = "run.stopped";
  private static final String VIEW_LOCK = "view-lock";
  private static final String VIEW_URL = "view-url";

  /** No stress goes on with less than this free, so that the hold itself can still be recorded. */
  private static final long LEAST_FREE_BYTES = 1 << 20;

  private static final List<String> OWN_FILES =
      List.of(
          MANIFEST,
          FINISHED,
          STOPPED,
          "run.journal",
          "forecasts.journal",
          "run.mv.db",
          Reserve.NAME,
          LostRecords.REACHED,
          "config",
          "alerts",
          "charts.index",
          "resume.index",
          "forecasts.index");

  private final Manifest manifest;

  /** A controller follows a folder that is renamed while it runs. */
  private volatile Path path;

  private RunFolder(Path path, Manifest manifest) {
    this.path = path;
    this.manifest = manifest;
  }

  /** Opens an existing run, and changes nothing in it. */
  public static RunFolder open(Path path) {
    Path file = path.resolve(MANIFEST);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          path,
          0,
          Files.exists(path)
              ? "this is not a run's folder, or you may not read it"
              : "there is no such folder",
          "Name the folder that 'run' made; it holds " + MANIFEST);
    }
    try {
      int format = StoredJson.MAPPER.readTree(file.toFile()).path("format").asInt(0);
      if (format != Manifest.FORMAT) {
        throw new BadInputException(
            file,
            0,
            "the run has format "
                + format
                + ", and this version of Wearbench reads format "
                + Manifest.FORMAT,
            "Use the version that made it, or a later one");
      }
      return new RunFolder(path, StoredJson.MAPPER.readValue(file.toFile(), Manifest.class));
    } catch (IOException e) {
      throw new StoreException(file + " cannot be read", e);
    }
  }

  /** Whether a folder that may not open has been a run's. */
  public static boolean hasPartsOfARun(Path folder) {
    return Stream.of(MANIFEST, "run.journal", "run.mv.db", "config/rig.yaml")
        .map(folder::resolve)
        .anyMatch(Files::exists);
  }

  /** Refuses a place where a new run would overwrite something. */
  public static void requireFree(Path path) {
    if (Files.exists(path.resolve(MANIFEST))) {
      throw new BadInputException(
          path,
          0,
          "this folder already holds a run",
          "Choose another, or go on with that run with 'resume'");
    }
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new BadInputException(path, 0, "this is a file", "Name a folder");
    }
    for (String name : OWN_FILES) {
      if (Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInputException(
            path, 0, "this folder already holds '" + name + "'", "Choose a new or empty folder");
      }
    }
    if (!Database.canLieIn(path)) {
      throw new BadInputException(
          path, 0, "H2 cannot keep a database on a path with a semicolon", "Choose another folder");
    }
  }

  /**
   * Makes a run in a folder whose {@link RunLock} the caller holds.
   *
   * @param config the text of each file to keep under {@code config/}, by its relative path
   */
  public static RunFolder create(
      Path path, Manifest manifest, Map<String, String> config, RunStarted start) {
    requireFree(path);
    RunFolder folder = new RunFolder(path, manifest);
    try {
      for (Map.Entry<String, String> file : config.entrySet()) {
        DurableFiles.write(folder.config().resolve(file.getKey()), file.getValue().getBytes(UTF_8));
      }
      try (JournalWriter journal = JournalWriter.open(folder.journal(), Position.START, true)) {
        journal.append(List.of(start));
      }
      // Last, so that a folder with a manifest has everything else.
      DurableFiles.write(
          path.resolve(MANIFEST),
          StoredJson.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest));
    } catch (IOException e) {
      throw new StoreException("the run cannot be written to " + path, e);
    }
    return folder;
  }

  /** Keeps two imports from each finding the same rows new. */
  public ProcessLock lockImports() throws IOException {
    return ProcessLock.take(path.resolve("import.lock"))
        .orElseThrow(
            () ->
                new StoreException(
                    "another import into " + path + " is under way. Try again when it has ended"));
  }

  /** Whether a controller in another process has this run. */
  public boolean isInUse() {
    return RunLock.isHeld(path);
  }

  /**
   * Lets {@code resume} leave the rig of a finished run alone, without reading the journal first.
   */
  public void markFinished() throws IOException {
    if (!isMarkedFinished()) {
      DurableFiles.mark(finishedMark());
    }
    Files.deleteIfExists(path.resolve(Reserve.NAME));
  }

  /** Until the mark is taken away, any controller that starts only switches off. */
  public void markStopped() throws IOException {
    DurableFiles.mark(path.resolve(STOPPED));
  }

  public void unmarkStopped() throws IOException {
    Files.deleteIfExists(path.resolve(STOPPED));
  }

  public boolean isMarkedStopped() {
    return Files.exists(path.resolve(STOPPED));
  }

  public boolean isMarkedFinished() {
    return isMarkedFinished(path);
  }

  /** The same for a folder that may not open. */
  public static boolean isMarkedFinished(Path folder) {
    return Files.exists(folder.resolve(FINISHED));
  }

  public Path finishedMark() {
    return path.resolve(FINISHED);
  }

  public Path path() {
    return path;
  }

  /** The last part of its path, fit to show. */
  public String name() {
    return Words.printable(String.valueOf(path.toAbsolutePath().normalize().getFileName()));
  }

  public Manifest manifest() {
    return manifest;
  }

  public Path config() {
    return config(path);
  }

  /** The same for a folder that may not open. */
  public static Path config(Path folder) {
    return folder.resolve("config");
  }

  public Path journal() {
    return journal(path);
  }

  /** The same for a folder that may not open. */
  public static Path journal(Path folder) {
    return folder.resolve("run.journal");
  }

  public Path forecastJournal() {
    return path.resolve("forecasts.journal");
  }

  public Path logs() {
    return path.resolve("logs");
  }

  public Path control() {
    return path.resolve("control");
  }

  public Path token() {
    return control().resolve("token");
  }

  /**
   * Tells {@link #viewUrl} of a dashboard until the lock is closed. Empty if another has, or the
   * folder is read-only.
   */
  public Optional<ProcessLock> announceView(String url) {
    Optional<ProcessLock> lock = Optional.empty();
    try {
      lock = ProcessLock.take(control().resolve(VIEW_LOCK));
      if (lock.isPresent()) {
        Files.writeString(control().resolve(VIEW_URL), url);
      }
      return lock;
    } catch (IOException e) {
      lock.ifPresent(ProcessLock::close);
      return Optional.empty();
    }
  }

  public Optional<String> viewUrl() {
    Path lock = control().resolve(VIEW_LOCK);
    try {
      return Files.isReadable(lock) && ProcessLock.isHeld(lock)
          ? Optional.of(Files.readString(control().resolve(VIEW_URL)))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  public Path alerts() {
    return path.resolve("alerts");
  }

  /** A folder that has just been renamed shows no free space either, and is not full. */
  boolean isFull() {
    return path.toFile().getUsableSpace() < LEAST_FREE_BYTES && Files.isDirectory(path);
  }

  Path manifestFile() {
    return path.resolve(MANIFEST);
  }

  void movedTo(Path place) {
    path = place;
  }
}
