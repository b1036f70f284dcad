package io.wearbench.data.tables;

import io.wearbench.base.input.BadInputException;

/** The size limits of a table. docs/files.md lists them too. */
final class TableLimits {
  static final long FILE_BYTES = 8L << 30;
  static final int LINES = 100_000_000;
  static final int LINE_CHARACTERS = 1_000_000;
  static final int COLUMNS = 4096;
  static final int HEADER_WITHIN_LINES = 1000;

  /** Of a command that keeps its readings in memory, as all but {@code convert} do. */
  static final int HELD_LINES = 5_000_000;

  /** A full sheet of 25 columns unzips to about half of this. */
  static final long UNZIPPED_BYTES = 2L << 30;

  /** Of a part of a workbook that is held in memory: any but a sheet. */
  static final long HELD_PART_BYTES = 128 << 20;

  /** Sheets unzip to between 5 and 30 times their size. Small parts may do as they like. */
  static final int UNZIPPED_RATIO = 200;

  static final long SMALL_PART_BYTES = 16 << 20;

  private TableLimits() {}

  static void refuseLarge(String name, long bytes) {
    if (bytes > FILE_BYTES) {
      throw new BadInputException(
          name,
          0,
          "the file is larger than " + (FILE_BYTES >> 30) + " GB",
          "Check that it is the right file, or split it");
    }
  }

  static void refuseLong(String fileName, int number, CharSequence line) {
    if (line.length() > LINE_CHARACTERS) {
      throw new BadInputException(
          fileName,
          number,
          "this line is longer than " + LINE_CHARACTERS + " characters",
          "Check that it is the right file, and has a line for each row");
    }
  }

  static BadInputException tooManyColumns(String fileName, int line) {
    return new BadInputException(
        fileName,
        line,
        "this row has more than " + COLUMNS + " columns",
        "Save the table with a row for each reading");
  }
}
