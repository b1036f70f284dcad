package io.wearbench.data.tables;

import io.wearbench.base.input.BadInputException;

/** The size limits of a table. docs/files.md lists them too. */
final class TableLimits {
  static final long FILE_BYTES = 8L << 30;
  static final int LINES = 100_000_000;
  static final int LINE_CHARACTERS = 1_000_000;
  static final int COLUMNS = 4096;

  /**
   * The limit for a command that keeps its readings in memory, as all but convert and mission do.
   */
  static final int HELD_LINES = 5_000_000;

  /** The start of a file that is searched for the header: 1000 lines, and some rows below them. */
  static final int HEAD_LINES = 1030;

  static final int HEAD_CHARACTERS = 2_000_000;

  private TableLimits() {}

  static void checkLines(TableFile file, int lines, int mostLines) {
    if (lines > mostLines) {
      throw file.error(0, "the table has more than " + mostLines + " lines", "Thin it or split it");
    }
  }

  static void checkBytes(TableFile file, long bytes) {
    if (bytes > FILE_BYTES) {
      String message = "the file is larger than " + (FILE_BYTES >> 30) + " GB";
      throw file.error(0, message, "Check that it is the right file, or split it");
    }
  }

  static BadInputException tooLong(TableFile file, int line) {
    String message = "this line is longer than " + LINE_CHARACTERS + " characters";
    return file.error(line, message, "Check that it is a text file, with a line for each row");
  }

  static void checkColumns(TableFile file, int line, int count) {
    if (count > COLUMNS) {
      String message = "this row has more than " + COLUMNS + " columns";
      throw file.error(line, message, "Save the table with a row for each reading");
    }
  }
}
