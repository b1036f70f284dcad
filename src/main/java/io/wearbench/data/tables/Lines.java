package io.wearbench.data.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.base.input.BadInputException;
import io.wearbench.data.files.Spool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** A file's lines. They can be read many times, and need little memory even in a long file. */
final class Lines extends AbstractList<String> {
  private static final int CHUNK_CHARACTERS = 1 << 16;

  private final String fileName;

  /** Never closed: its file has no name, and goes with this object or the process. */
  private final Spool spool = new Spool(Path.of(System.getProperty("java.io.tmpdir")));

  /** By the index of their first line. */
  private final TreeMap<Integer, Spool.Piece> chunks = new TreeMap<>();

  private final List<String> tail = new ArrayList<>();
  private int tailCharacters;
  private int size;
  private String[] cached = {};
  private int cachedFrom;

  Lines(String fileName) {
    this.fileName = fileName;
  }

  /** The line must hold no line break. */
  void append(String line) {
    if (size == TableLimits.LINES) {
      throw new BadInputException(
          fileName, 0, "the file has more than " + TableLimits.LINES + " lines", "Split it");
    }
    tail.add(line);
    size++;
    tailCharacters += line.length() + 1;
    if (tailCharacters >= CHUNK_CHARACTERS) {
      try {
        chunks.put(size - tail.size(), spool.add(String.join("\n", tail).getBytes(UTF_8)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      tail.clear();
      tailCharacters = 0;
    }
  }

  /** Adds empty lines until there are {@code count}. */
  void padTo(int count) {
    while (size < count) {
      append("");
    }
  }

  @Override
  public String get(int index) {
    int tailFrom = size - tail.size();
    if (Objects.checkIndex(index, size) >= tailFrom) {
      return tail.get(index - tailFrom);
    }
    if (index < cachedFrom || index >= cachedFrom + cached.length) {
      Map.Entry<Integer, Spool.Piece> chunk = Objects.requireNonNull(chunks.floorEntry(index));
      try {
        cached = new String(chunk.getValue().read(), UTF_8).split("\n", -1);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      cachedFrom = chunk.getKey();
    }
    return cached[index - cachedFrom];
  }

  @Override
  public int size() {
    return size;
  }
}
