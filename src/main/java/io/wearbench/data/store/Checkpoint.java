package io.wearbench.data.store;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wearbench.base.Bundled;
import io.wearbench.base.Json;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Sample;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.slf4j.LoggerFactory;

/**
 * State that was folded from a run's journals, stored so that they need not be read from their
 * start. It is only ever a shortcut: one that is damaged, of another build or of other journals is
 * passed over.
 *
 * @param journal how far it has read, as is {@code forecasts}
 */
public record Checkpoint(Position journal, Position forecasts) {

  private static final int CHECKSUM_BYTES = Integer.BYTES;

  /**
   * Objects go by their fields, less the transient ones. A map or set that a field starts with is
   * filled, and so keeps its kind.
   */
  private static final ObjectMapper FIELDS = fieldMapper();

  /** Writes the state. */
  public interface Writing {
    void write(DataOutputStream out) throws IOException;
  }

  /** Reads it back. */
  public interface Reading<T> {
    T read(Checkpoint at, DataInputStream in) throws IOException;
  }

  private abstract static class SampleFields {
    @JsonCreator
    @SuppressWarnings("UnusedVariable") // Jackson reads the annotations.
    SampleFields(
        @JsonProperty("device") String device,
        @JsonProperty("joinedAt") Age joinedAt,
        @JsonProperty("values") double[] values) {}
  }

  /** It is not synced, since its checksum shows what a power cut leaves. */
  void save(Path file, Writing state) throws IOException {
    Path partial = DurableFiles.partial(file);
    try {
      CRC32C sum = new CRC32C();
      try (DataOutputStream out =
          new DataOutputStream(
              new BufferedOutputStream(
                  new CheckedOutputStream(Files.newOutputStream(partial), sum), 1 << 16))) {
        out.writeUTF(version());
        put(out, this);
        state.write(out);
        out.flush();
        out.writeInt((int) sum.getValue());
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  static <T> Optional<T> load(Path file, RunFolder folder, Reading<T> state) {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "r")) {
      if (!isWhole(open)) {
        return Optional.empty();
      }
      DataInputStream in =
          new DataInputStream(
              new BufferedInputStream(
                  Channels.newInputStream(open.getChannel().position(0)), 1 << 16));
      if (!in.readUTF().equals(version())) {
        return Optional.empty();
      }
      Checkpoint at = get(in, Checkpoint.class);
      return Indexer.recognises(folder.journal(), at.journal)
              && Indexer.recognises(folder.forecastJournal(), at.forecasts)
          ? Optional.of(state.read(at, in))
          : Optional.empty();
    } catch (IOException | RuntimeException e) {
      LoggerFactory.getLogger(Checkpoint.class).info("{} is passed over: {}", file, e.toString());
      return Optional.empty();
    }
  }

  public static void put(DataOutputStream out, Object value) throws IOException {
    byte[] json = FIELDS.writeValueAsBytes(value);
    out.writeInt(json.length);
    out.write(json);
  }

  public static <T> T get(DataInputStream in, Class<T> type) throws IOException {
    return FIELDS.readValue(in.readNBytes(in.readInt()), type);
  }

  /** Fills a new object with what {@link #put} wrote of its like. */
  public static void fill(DataInputStream in, Object blank) throws IOException {
    FIELDS.readerForUpdating(blank).readValue(in.readNBytes(in.readInt()));
  }

  private static boolean isWhole(RandomAccessFile file) throws IOException {
    CRC32C sum = new CRC32C();
    byte[] chunk = new byte[1 << 16];
    for (long left = file.length() - CHECKSUM_BYTES; left > 0; left -= chunk.length) {
      int count = (int) Math.min(left, chunk.length);
      file.readFully(chunk, 0, count);
      sum.update(chunk, 0, count);
    }
    return file.readInt() == (int) sum.getValue();
  }

  /** Any other build may keep other fields. */
  private static String version() {
    return Bundled.version() + " " + Bundled.read("built.txt").text().strip();
  }

  private static ObjectMapper fieldMapper() {
    ObjectMapper mapper =
        Json.MAPPER
            .copy()
            .setVisibility(PropertyAccessor.FIELD, JsonAutoDetect.Visibility.ANY)
            .setVisibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
            .addMixIn(Sample.class, SampleFields.class);
    mapper.configOverride(Map.class).setMergeable(true);
    mapper.configOverride(Set.class).setMergeable(true);
    return mapper;
  }
}
