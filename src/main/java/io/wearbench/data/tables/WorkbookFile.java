package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** One sheet of an xlsx file, as lines. */
final class WorkbookFile {
  private static final int SHEET_ROWS = 1 << 20;
  private static final int MOST_PARTS = 10_000;

  private final String name;
  private final ReadOptions options;
  private final List<Sheet> sheets;

  private WorkbookFile(String name, ReadOptions options, List<Sheet> sheets) {
    this.name = name;
    this.options = options;
    this.sheets = sheets;
  }

  /** By a file's first bytes, whatever it is called. Refuses Excel's older container. */
  static boolean recognises(String name, byte[] start) {
    String magic = HexFormat.of().formatHex(start);
    if (magic.equals("d0cf11e0")) {
      throw new BadInputException(
          name,
          0,
          "this is an xls file, or a workbook with a password",
          "Save it as xlsx without a password");
    }
    return magic.equals("504b0304");
  }

  static TableFile read(
      Path path, ReadOptions options, List<String> columns, Consumer<String> warnings) {
    String name = path.toString();
    try {
      weigh(path);
      try (ReadableWorkbook book =
          new ReadableWorkbook(path.toFile(), new ReadingOptions(true, false))) {
        return new WorkbookFile(name, options, book.getSheets().toList()).read(columns, warnings);
      }
    } catch (BadInputException | UncheckedIOException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          name,
          0,
          "the workbook is damaged or unfinished (" + Words.quote(Words.cause(e)) + ")",
          "Open it in a spreadsheet, and save it again as xlsx or CSV");
    }
  }

  /** Holds each part to the limits by its stated size, and then to that size and its checksum. */
  private static void weigh(Path path) throws IOException {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      if (zip.size() > MOST_PARTS
          || zip.getEntry("[Content_Types].xml") == null
          || zip.getEntry("xl/workbook.bin") != null) {
        throw new BadInputException(
            path, 0, "this is a zip file, but no xlsx workbook", "Save the table as xlsx or CSV");
      }
      List<? extends ZipEntry> parts =
          zip.stream().filter(part -> !part.getName().startsWith("xl/media/")).toList();
      long total = 0;
      for (ZipEntry part : parts) {
        total += part.getSize();
        Optional<String> excess = excess(part, total);
        if (excess.isPresent()) {
          throw new BadInputException(
              path, 0, "the workbook unzips to more than " + excess.get(), "Save the sheet as CSV");
        }
      }
      for (ZipEntry part : parts) {
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
          in.skipNBytes(part.getSize());
          if (in.read() >= 0 || in.getChecksum().getValue() != part.getCrc()) {
            throw new IOException(part.getName() + " is not what the file's index says");
          }
        }
      }
    }
  }

  /** The limit that a part passes. {@code total} counts it and those before it. */
  private static Optional<String> excess(ZipEntry part, long total) {
    long size = part.getSize();
    if (size < 0 || size > TableLimits.UNZIPPED_BYTES || total > TableLimits.UNZIPPED_BYTES) {
      return Optional.of((TableLimits.UNZIPPED_BYTES >> 30) + " GB");
    }
    if (size > TableLimits.SMALL_PART_BYTES
        && size / TableLimits.UNZIPPED_RATIO > part.getCompressedSize()) {
      return Optional.of(TableLimits.UNZIPPED_RATIO + " times its size");
    }
    if (size > TableLimits.HELD_PART_BYTES && !part.getName().contains("worksheets/")) {
      return Optional.of((TableLimits.HELD_PART_BYTES >> 20) + " MB of text or styles");
    }
    return Optional.empty();
  }

  private TableFile read(List<String> columns, Consumer<String> warnings) throws IOException {
    Map<Sheet, Integer> merits = new LinkedHashMap<>();
    if (options.sheet().isEmpty()) {
      for (Sheet sheet : sheets) {
        merits.put(sheet, merit(sheet, columns));
      }
      merits.values().removeIf(merit -> merit == 0);
    }
    Sheet chosen =
        options
            .sheet()
            .map(this::named)
            .or(() -> merits.keySet().stream().max(Comparator.comparing(merits::get)))
            .orElseThrow(
                () ->
                    new BadInputException(
                        name, 0, "the workbook is empty", "Check that it is the right file"));
    Lines lines = new Lines(name);
    SheetCells cells = new SheetCells();
    // An export goes on in the next sheet when one is full.
    Optional<Sheet> part = Optional.of(chosen);
    for (int number = 2; part.isPresent(); number++) {
      merits.remove(part.get());
      int before = lines.size();
      copy(part.get(), SHEET_ROWS, cells, lines);
      String next = chosen.getName() + "_" + number;
      part =
          sheets.stream()
              .filter(sheet -> lines.size() - before == SHEET_ROWS && sheet.getName().equals(next))
              .findFirst();
    }
    TableFile file = new TableFile(name, lines, TableFile.Kind.WORKBOOK, options, warnings);
    if (!merits.isEmpty()) {
      file.warn(
          0,
          "read the sheet "
              + Words.quote(chosen.getName())
              + ", and not "
              + Words.quoteAll(merits.keySet().stream().map(Sheet::getName).toList())
              + "; "
              + ReadOptions.SHEET
              + " names another");
    }
    cells
        .unsaved()
        .ifPresent(
            address ->
                file.warn(
                    0,
                    "the formula in "
                        + address
                        + " was saved without its result; such cells count as missing until a"
                        + " spreadsheet has saved the file"));
    return file;
  }

  private Sheet named(String typed) {
    return sheets.stream()
        .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(typed.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    name,
                    0,
                    "there is no sheet " + Words.quote(typed),
                    Words.printable(
                        Words.suggest(typed, sheets.stream().map(Sheet::getName).toList()))));
  }

  /** Zero if it is empty. The wanted columns count most, then being shown, then holding numbers. */
  private int merit(Sheet sheet, List<String> columns) throws IOException {
    Lines head = new Lines(name);
    copy(sheet, TableLimits.HEADER_WITHIN_LINES, new SheetCells(), head);
    if (head.stream().allMatch(String::isBlank)) {
      return 0;
    }
    boolean fits =
        !columns.isEmpty()
            && head.stream()
                .map(line -> Delimited.cells(line, '\t'))
                .anyMatch(cells -> ColumnNames.hasAll(columns, cells));
    long numbered =
        head.stream()
            .filter(line -> Delimited.cells(line, '\t').stream().anyMatch(DecimalMark::isNumber))
            .limit(3)
            .count();
    return 1
        + (int) numbered
        + (sheet.getVisibility() == SheetVisibility.VISIBLE ? 10 : 0)
        + (fits ? 100 : 0);
  }

  private void copy(Sheet sheet, int mostRows, SheetCells cells, Lines lines) throws IOException {
    int before = lines.size();
    try (Stream<Row> rows = sheet.openStream()) {
      for (Row row : (Iterable<Row>) rows::iterator) {
        if (row.getRowNum() > SHEET_ROWS) {
          throw new IOException("a sheet has more than " + SHEET_ROWS + " rows");
        }
        if (row.getRowNum() > mostRows) {
          return;
        }
        List<String> texts = cells.of(row);
        int span = Delimited.span(texts);
        if (span > TableLimits.COLUMNS) {
          throw TableLimits.tooManyColumns(name, row.getRowNum());
        }
        String line = Delimited.line(texts.subList(0, span));
        lines.padTo(before + row.getRowNum() - 1);
        TableLimits.refuseLong(name, row.getRowNum(), line);
        lines.append(line);
      }
    }
  }
}
