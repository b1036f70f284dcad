package io.wearbench.app.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.base.time.SystemClock;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Answers each {@code ID.VERB.request} file, which holds the verb's argument, with an {@code
 * ID.reply} file.
 */
public final class ControlServer implements AutoCloseable {
  static final String REQUEST = ".request";
  static final String REPLY = ".reply";

  private static final Pattern WELL_NAMED = Pattern.compile("[^.]+\\..+" + Pattern.quote(REQUEST));
  private static final Logger LOG = LoggerFactory.getLogger(ControlServer.class);
  private static final double LOOK_EVERY_S = 0.1;

  /** A file's time is coarser than the clock, so a new request may look this much older. */
  private static final long FILE_TIME_SLACK_MS = 1000;

  /** An amendment brings a campaign and a calibration file. */
  private static final int MAX_REQUEST_BYTES = 8 << 20;

  private final Supplier<Path> place;
  private final BiFunction<String, String, String> answer;
  private volatile boolean closed;

  /**
   * Discards the requests from before {@code startEpochMs}, which were meant for an earlier
   * controller. {@code place} is where the folder of requests is now.
   */
  public ControlServer(
      Supplier<Path> place, long startEpochMs, BiFunction<String, String, String> answer)
      throws IOException {
    this.place = place;
    this.answer = answer;
    keepOthersOut(Files.createDirectories(place.get()));
    for (Path file : list()) {
      // Requests and replies have an ending; the dashboard's files have none.
      if (String.valueOf(file.getFileName()).contains(".")
          && file.toFile().lastModified() < startEpochMs - FILE_TIME_SLACK_MS) {
        Files.deleteIfExists(file);
      }
    }
    Thread thread = new Thread(this::serve, "control");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    closed = true;
  }

  private static void keepOthersOut(Path folder) throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    }
  }

  private void serve() {
    while (!closed) {
      try {
        for (Path file : list()) {
          if (WELL_NAMED.matcher(String.valueOf(file.getFileName())).matches()) {
            reply(file);
          }
        }
      } catch (IOException | RuntimeException e) {
        LOG.debug("a request could not be answered: {}", e.toString());
      }
      SystemClock.pause(LOOK_EVERY_S);
    }
  }

  private void reply(Path request) throws IOException {
    String name = String.valueOf(request.getFileName());
    String id = name.substring(0, name.indexOf('.'));
    String verb = name.substring(id.length() + 1, name.length() - REQUEST.length());
    String argument;
    try (InputStream in = Files.newInputStream(request)) {
      argument = new String(in.readNBytes(MAX_REQUEST_BYTES), UTF_8);
    }
    // Whoever deletes the request owns it: the controller acts on it, or the client has withdrawn
    // it.
    Files.delete(request);
    String reply = answer.apply(verb, argument);
    Path partial = Files.writeString(request.resolveSibling(id + ".partial"), reply);
    Files.move(partial, request.resolveSibling(id + REPLY), StandardCopyOption.ATOMIC_MOVE);
  }

  /** The oldest comes first. The folder is made again if somebody has deleted it. */
  private List<Path> list() throws IOException {
    Path folder = place.get();
    if (!Files.isDirectory(folder)) {
      keepOthersOut(Files.createDirectory(folder));
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> Map.entry(file, file.toFile().lastModified()))
          .sorted(Map.Entry.comparingByValue())
          .map(Map.Entry::getKey)
          .toList();
    }
  }
}
