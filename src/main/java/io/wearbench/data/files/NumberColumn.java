package io.wearbench.data.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Collects numbers that are then read by their index. A long column lies in a temporary file that
 * is mapped into memory, so it takes nothing from the heap.
 */
public final class NumberColumn {
  private static final int HELD_BYTES = 1 << 19;

  private final ByteBuffer tail = ByteBuffer.allocate(HELD_BYTES).order(ByteOrder.nativeOrder());
  private @Nullable FileChannel file;

  public void add(double value) {
    if (!tail.putDouble(value).hasRemaining()) {
      flush();
    }
  }

  /** Ends the column, which can have up to 268 million numbers. */
  public IntToDoubleFunction finish() {
    if (file == null) {
      double[] held = new double[tail.position() / Double.BYTES];
      tail.flip().asDoubleBuffer().get(held);
      return index -> held[index];
    }
    // The mapping outlives the channel, and the file goes with the mapping.
    try (FileChannel whole = flush()) {
      ByteBuffer bytes = whole.map(FileChannel.MapMode.READ_ONLY, 0, whole.size());
      return bytes.order(tail.order()).asDoubleBuffer()::get;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private FileChannel flush() {
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    try {
      file = file == null ? Spool.openNameless(folder) : file;
      Spool.append(file, tail.array(), tail.position(), folder);
      tail.clear();
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
