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
      file = openNameless(folder);
    }
    FileChannel channel = file;
    long offset = channel.position();
    int length = bytes.length;
    append(channel, bytes, length, folder);
    return () -> read(channel, offset, length);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  /** On Unix the file is unlinked at once, so not even a kill leaves it behind. */
  static FileChannel openNameless(Path folder) throws IOException {
    Path path = Files.createTempFile(folder, ".wearbench", ".spool");
    return FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
  }

  static void append(FileChannel file, byte[] bytes, int length, Path folder) throws IOException {
    try {
      Channels.newOutputStream(file).write(bytes, 0, length);
    } catch (IOException e) {
      throw new IOException(
          "a temporary file in " + folder + " cannot be written: " + Words.cause(e), e);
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
