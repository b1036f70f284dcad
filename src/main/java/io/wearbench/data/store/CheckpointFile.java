package io.wearbench.data.store;

import io.wearbench.base.Words;
import java.io.IOException;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file that holds a reader's latest {@link Checkpoint}, and when to write the next. For one
 * thread at a time.
 */
public final class CheckpointFile {
  /** The most that {@code resume} reads of a journal: some 10,000 cycles of twelve devices. */
  private static final long EVERY_BYTES = 16 << 20;

  /** That of the charts takes a few megabytes itself. */
  private static final long CHARTS_EVERY_BYTES = 32 << 20;

  /** The last of a disk belongs to the journal. */
  private static final long LEAST_FREE_BYTES = 256 << 20;

  private static final Logger LOG = LoggerFactory.getLogger(CheckpointFile.class);

  private final RunFolder folder;
  private final String name;
  private final long everyBytes;
  private long savedOffset;

  private CheckpointFile(RunFolder folder, String name, long everyBytes) {
    this.folder = folder;
    this.name = name;
    this.everyBytes = everyBytes;
  }

  public static CheckpointFile ofController(RunFolder folder) {
    return new CheckpointFile(folder, "resume.index", EVERY_BYTES);
  }

  public static CheckpointFile ofForecasts(RunFolder folder) {
    return new CheckpointFile(folder, "forecasts.index", EVERY_BYTES);
  }

  public static CheckpointFile ofCharts(RunFolder folder) {
    return new CheckpointFile(folder, "charts.index", CHARTS_EVERY_BYTES);
  }

  /** Empty if there is none that fits. */
  public <T> Optional<T> load(Checkpoint.Reading<T> state) {
    return Checkpoint.load(
        folder.path().resolve(name),
        folder,
        (at, in) -> {
          T read = state.read(at, in);
          savedOffset = at.journal().offset();
          return read;
        });
  }

  public boolean isDue(Position journal) {
    return isBehind(journal, everyBytes);
  }

  public boolean isBehind(Position journal, long bytes) {
    return journal.offset() - savedOffset >= bytes;
  }

  /** Lets a checkpoint that is due go unwritten. */
  public void skip(Position journal) {
    savedOffset = journal.offset();
  }

  /** A folder that is read-only or nearly full does without. */
  public void save(Checkpoint at, Checkpoint.Writing state) {
    skip(at.journal());
    try {
      if (folder.path().toFile().getUsableSpace() >= LEAST_FREE_BYTES) {
        at.save(folder.path().resolve(name), state);
      }
    } catch (IOException e) {
      LOG.info("{} is not stored: {}", name, Words.cause(e));
    }
  }
}
