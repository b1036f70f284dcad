package io.wearbench.data.files;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.wearbench.base.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Keeps byte arrays in memory up to a limit, and after that in a temporary file. */
public final class Spool implements AutoCloseable {
  private static final int MEMORY_BYTES = 32 << 20;

  /** One stored array, which can be read until the spool is closed. */
  public interface Piece {
    byte[] read() throws IOException;
  }

  private final Path folder;
  private long totalBytes;
  private @Nullable FileChannel file;

  public Spool(Path folder) {
    this.folder = folder;
  }

  public Piece add(byte[] bytes) throws IOException {
    totalBytes += bytes.length;
    if (totalBytes <= MEMORY_BYTES) {
      return () -> bytes;
    }
    if (file == null) {
      // On Unix this unlinks the file at once, so not even a kill leaves it behind.
      Path path = Files.createTempFile(folder, ".wearbench", ".spool");
      file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
    }
    FileChannel channel = file;
    long offset = channel.position();
    int length = bytes.length;
    try {
      Channels.newOutputStream(channel).write(bytes);
    } catch (IOException e) {
      throw new IOException(
          "a temporary file in " + folder + " cannot be written: " + Words.cause(e), e);
    }
    return () -> read(channel, offset, length);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private static byte[] read(FileChannel channel, long offset, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, offset + buffer.position()) < 0) {
        throw new IOException("a temporary file was cut short");
      }
    }
    return buffer.array();
  }
}
