package io.wearbench.data.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.data.files.DurableFiles;
import io.wearbench.data.files.ProcessLock;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.journal.Position;
import io.wearbench.data.journal.StoredJson;
import io.wearbench.data.records.RunStarted;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The folder of one run. This class names the files in it. */
public final class RunFolder {
  static final String CHARTS_INDEX = "charts.index";
  static final String RESUME_INDEX = "resume.index";
  static final String FORECASTS_INDEX = "forecasts.index";
  private static final String FORECAST_JOURNAL = "forecasts.journal";
  private static final String CONFIG = "config";
  private static final String ALERTS = "alerts";
  private static final String MANIFEST = "run.json";
  private static final String JOURNAL = "run.journal";
  private static final String DATABASE = "run.mv.db";
  private static final String PROGRESS = "run.mv.db.reached";
  private static final String FINISHED = "run.finished";
  private static final String STOPPED = "run.stopped";
  private static final String VIEW_LOCK = "view-lock";
  private static final String VIEW_URL = "view-url";

  /** The stress stops when less space is free, so that the hold itself can still be recorded. */
  private static final long MIN_FREE_BYTES = 1 << 20;

  private static final List<String> OWN_FILES =
      List.of(
          MANIFEST,
          FINISHED,
          STOPPED,
          JOURNAL,
          FORECAST_JOURNAL,
          DATABASE,
          ReserveFile.NAME,
          PROGRESS,
          CONFIG,
          ALERTS,
          CHARTS_INDEX,
          RESUME_INDEX,
          FORECASTS_INDEX);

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
      String fault =
          Files.exists(path)
              ? "this is not a run's folder, or you have no permission to read it"
              : "there is no such folder";
      throw refusal(path, fault, "Name the folder that 'run' made; it holds " + MANIFEST);
    }
    try {
      int format = StoredJson.MAPPER.readTree(file.toFile()).path("format").asInt(0);
      if (format < 1 || format > Manifest.FORMAT) {
        String fault =
            "the run has format %s, and this version of Wearbench reads format %s"
                .formatted(format, Manifest.FORMAT);
        throw refusal(file, fault, "Use the version that made it, or a later one");
      }
      return new RunFolder(path, StoredJson.MAPPER.readValue(file.toFile(), Manifest.class));
    } catch (IOException e) {
      throw new StoreException(file + " cannot be read", e);
    }
  }

  /** Whether a folder holds any main file of a run, even if the run cannot be opened. */
  public static boolean hasRunFiles(Path folder) {
    return Stream.of(MANIFEST, JOURNAL, DATABASE, "config/rig.yaml")
        .map(folder::resolve)
        .anyMatch(Files::exists);
  }

  /** In H2's URL, a semicolon would end the path and begin an option. */
  public static boolean canHoldDatabase(Path folder) {
    return !folder.toAbsolutePath().toString().contains(";");
  }

  /** Refuses a path where a new run would overwrite something. */
  public static void requireFree(Path path) {
    if (Files.exists(path.resolve(MANIFEST))) {
      throw refusal(
          path, "this folder already holds a run", "Choose another, or continue it with 'resume'");
    }
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw refusal(path, "this is a file", "Name a folder");
    }
    for (String name : OWN_FILES) {
      if (Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw refusal(
            path, "this folder already holds '" + name + "'", "Choose a new or empty folder");
      }
    }
    if (!canHoldDatabase(path)) {
      throw refusal(
          path, "H2 cannot keep a database on a path with a semicolon", "Choose another folder");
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
      // The manifest comes last, so that a folder with a manifest has everything else.
      folder.write(manifest);
    } catch (IOException e) {
      throw new StoreException("the run cannot be written to " + path, e);
    }
    return folder;
  }

  /** Keeps two imports at the same time from adding the same rows twice. */
  public ProcessLock lockImports() throws IOException {
    String busy = "another import into " + path + " is under way. Try again when it has ended";
    return ProcessLock.take(path.resolve("import.lock"))
        .orElseThrow(() -> new StoreException(busy));
  }

  /** Whether a controller in another process has this run. */
  public boolean isInUse() {
    return RunLock.isHeld(path);
  }

  /** The mark tells {@code resume} to leave the rig alone, without reading the journal. */
  public void markFinished() throws IOException {
    if (!isMarkedFinished()) {
      DurableFiles.createEmpty(finishedMark());
    }
    Files.deleteIfExists(path.resolve(ReserveFile.NAME));
  }

  /** Until the mark is removed, any controller that starts only switches the outputs off. */
  public void markStopped() throws IOException {
    DurableFiles.createEmpty(path.resolve(STOPPED));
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

  /** Also works for a run that cannot be opened. */
  public static boolean isMarkedFinished(Path folder) {
    return Files.exists(folder.resolve(FINISHED));
  }

  public Path finishedMark() {
    return path.resolve(FINISHED);
  }

  public Path path() {
    return path;
  }

  /** The folder's name, without characters that cannot be printed. */
  public String name() {
    return Words.printable(String.valueOf(path.toAbsolutePath().normalize().getFileName()));
  }

  public Manifest manifest() {
    return manifest;
  }

  public Path config() {
    return config(path);
  }

  /** Also works for a run that cannot be opened. */
  public static Path config(Path folder) {
    return folder.resolve(CONFIG);
  }

  public Path journal() {
    return journal(path);
  }

  /** Also works for a run that cannot be opened. */
  public static Path journal(Path folder) {
    return folder.resolve(JOURNAL);
  }

  public Path forecastJournal() {
    return path.resolve(FORECAST_JOURNAL);
  }

  public Path database() {
    return database(path);
  }

  public static Path database(Path folder) {
    return folder.resolve(DATABASE);
  }

  public Path progressFile() {
    return path.resolve(PROGRESS);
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
   * Publishes a dashboard's address as {@link #viewUrl} until the returned lock is closed. Empty if
   * another dashboard holds the lock, or if the folder is read-only.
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
    return path.resolve(ALERTS);
  }

  /** A folder that has just been renamed also shows no free space, but is not full. */
  public boolean isFull() {
    return path.toFile().getUsableSpace() < MIN_FREE_BYTES && Files.isDirectory(path);
  }

  public Path manifestFile() {
    return path.resolve(MANIFEST);
  }

  void movedTo(Path newPath) {
    path = newPath;
  }

  private static BadInputException refusal(Path path, String fault, String remedy) {
    return new BadInputException(path, 0, fault, remedy);
  }

  /** Marks an older run with a newer format, so that older builds refuse it from now on. */
  public void raiseFormat(int format) throws IOException {
    if (manifest.format() < format) {
      write(
          new Manifest(
              format,
              manifest.simulated(),
              manifest.virtualClock(),
              manifest.seed(),
              manifest.speed()));
    }
  }

  private void write(Manifest content) throws IOException {
    DurableFiles.write(
        manifestFile(),
        StoredJson.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(content));
  }
}
