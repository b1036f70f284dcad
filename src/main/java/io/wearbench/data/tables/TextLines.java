package io.wearbench.data.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Optional;

/** Splits a text file into lines, in whichever encoding and line ending it has. */
final class TextLines {
  /** A binary file shows a zero byte before it has this many line breaks by chance. */
  private static final int LINES_OF_TEXT = 10;

  private final String fileName;
  private final Lines lines;
  private final StringBuilder line = new StringBuilder();

  /** Whether characters still stand for bytes, each line to be tried as UTF-8 by itself. */
  private final boolean undecoded;

  private boolean ascii = true;

  private TextLines(String fileName, boolean undecoded) {
    this.fileName = fileName;
    this.lines = new Lines(fileName);
    this.undecoded = undecoded;
  }

  /** {@code start} are the first bytes that {@code in} will give. */
  static Lines read(String fileName, InputStream in, byte[] start, Optional<Charset> given)
      throws IOException {
    Optional<Charset> charset = given.or(() -> TextFile.utf16(start));
    TextLines text = new TextLines(fileName, charset.isEmpty());
    text.split(new InputStreamReader(in, charset.orElse(ISO_8859_1)));
    return text.lines;
  }

  private void split(Reader in) throws IOException {
    char[] buffer = new char[1 << 16];
    char before = 0;
    long total = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      int from = 0;
      for (int at = 0; at < count; at++) {
        char c = buffer[at];
        if (c == '\r' || c == '\n') {
          line.append(buffer, from, at - from);
          from = at + 1;
          if (c == '\r' || before != '\r') {
            endLine();
          }
        } else if (c == 0) {
          throw notText();
        }
        ascii &= c < 128;
        before = c;
      }
      line.append(buffer, from, count - from);
      TableLimits.refuseLong(fileName, lines.size() + 1, line);
      total += count;
      TableLimits.refuseLarge(fileName, total);
    }
    // Old Windows tools end a file with Ctrl-Z.
    if (before == '\u001A') {
      line.setLength(line.length() - 1);
    }
    if (!line.isEmpty()) {
      endLine();
    }
  }

  private void endLine() {
    TableLimits.refuseLong(fileName, lines.size() + 1, line);
    String text = line.toString();
    if (!ascii) {
      // Files that were joined carry a byte-order mark at each seam.
      text =
          (undecoded ? TextFile.utf8OrWindows(text.getBytes(ISO_8859_1)) : text)
              .replace("\uFEFF", "");
    }
    lines.append(text);
    line.setLength(0);
    ascii = true;
  }

  private BadInputException notText() {
    return lines.size() < LINES_OF_TEXT
        ? new BadInputException(
            fileName, 0, "this is not a text file", "Save it as plain text in UTF-8, or as xlsx")
        : new BadInputException(
            fileName,
            lines.size() + 1,
            "this is not a text file from here on: it holds zero bytes, as a power cut leaves them",
            "Remove them in an editor");
  }
}
