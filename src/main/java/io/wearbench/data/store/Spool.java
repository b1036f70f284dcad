package io.wearbench.data.store;

import io.wearbench.base.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Pieces of bytes that are kept in memory while they are few, and then in a temporary file. */
public final class Spool implements AutoCloseable {
  private static final int MEMORY_BYTES = 32 << 20;

  /** Gives its bytes back until the spool is closed. */
  public interface Piece {
    byte[] read() throws IOException;
  }

  private final Path folder;
  private long heldBytes;
  private @Nullable FileChannel file;

  public Spool(Path folder) {
    this.folder = folder;
  }

  public Piece add(byte[] bytes) throws IOException {
    heldBytes += bytes.length;
    if (heldBytes <= MEMORY_BYTES) {
      return () -> bytes;
    }
    if (file == null) {
      // On Unix this unlinks the file at once, so not even a kill leaves it behind.
      file =
          FileChannel.open(
              Files.createTempFile(folder, ".wearbench", ".spool"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    FileChannel channel = file;
    long offset = channel.position();
    int length = bytes.length;
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    try {
      while (buffer.hasRemaining()) {
        channel.write(buffer);
      }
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
