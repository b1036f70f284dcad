package io.wearbench.base.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.base.Words;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A user's file, decoded, with LF line ends and no byte-order mark.
 *
 * @param encodingAssumed whether the file was not Unicode, and so was assumed to be Windows-1252
 */
public record TextFile(String name, String text, boolean encodingAssumed) {
  /** The characters that matter here, ° µ ±, have the same codes in all European code pages. */
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** Reads UTF-8, UTF-16 or Windows-1252, and refuses a file of over {@code maxMegabytes}. */
  public static TextFile read(Path path, int maxMegabytes) {
    int maxBytes = maxMegabytes << 20;
    try (InputStream in = open(path)) {
      byte[] bytes = Files.size(path) > maxBytes ? null : in.readNBytes(maxBytes + 1);
      if (bytes == null || bytes.length > maxBytes) {
        throw new BadInputException(
            path,
            0,
            "the file is larger than " + maxMegabytes + " MB",
            "Check that it is the right file");
      }
      return decode(path.toString(), bytes);
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  public static InputStream open(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path, 0, "this is a folder", "Name a file");
    }
    if (Files.notExists(path)) {
      throw new BadInputException(path, 0, "there is no such file", "Check the path");
    }
    // Files.newInputStream would ask a pipe for its position, which fails.
    return new FileInputStream(path.toFile());
  }

  public static BadInputException unreadable(Path path, IOException cause) {
    return new BadInputException(
        path,
        0,
        "the file cannot be read (" + Words.cause(cause) + ")",
        "Check the path and its permissions");
  }

  /** Detects UTF-16 from a file's first bytes, with or without a byte-order mark. */
  public static Optional<Charset> utf16(byte[] start) {
    if (start.length < 2) {
      return Optional.empty();
    }
    int first = start[0] & 0xFF;
    int second = start[1] & 0xFF;
    if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
      return Optional.of(UTF_16LE);
    }
    return (first == 0xFE && second == 0xFF) || (first == 0 && second != 0)
        ? Optional.of(UTF_16BE)
        : Optional.empty();
  }

  public static String utf8OrWindows(byte[] bytes) {
    return utf8(bytes).orElseGet(() -> new String(bytes, WINDOWS));
  }

  public static TextFile decode(String name, byte[] bytes) {
    Optional<String> unicode =
        utf16(bytes).map(charset -> new String(bytes, charset)).or(() -> utf8(bytes));

    String text =
        unicode
            .orElseGet(() -> new String(bytes, WINDOWS))
            .replace("\r\n", "\n")
            .replace('\r', '\n');
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException(
          name, 0, "this is not a text file", "Save it as plain text in UTF-8");
    }
    // Joined files have a byte-order mark at each joint. Old Windows tools end a file with Ctrl-Z.
    text = text.replace("\uFEFF", "");
    return new TextFile(
        name,
        text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text,
        unicode.isEmpty());
  }

  private static Optional<String> utf8(byte[] bytes) {
    try {
      return Optional.of(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  /** Resolves a path that is written in {@code file}. Both kinds of slash are accepted. */
  public static Path resolveSibling(Path file, String text) {
    try {
      Path path = file.resolveSibling(text.replace('\\', '/'));
      // The normalized path reads better in messages, but a symbolic link can make it another file.
      return Files.exists(path)
              && !(Files.exists(path.normalize()) && Files.isSameFile(path, path.normalize()))
          ? path
          : path.normalize();
    } catch (InvalidPathException | IOException e) {
      throw new BadValueException(
          Words.quote(text) + " is not a usable path", "Give one relative to this file");
    }
  }
}
