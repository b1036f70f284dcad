package io.wearbench.data.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** One way to save a table, whose first row is its header. */
record Saving(
    String separator,
    boolean decimalComma,
    String encoding,
    String lineEnd,
    boolean capitals,
    boolean titled,
    boolean gaps) {
  private static final String XLSX = "xlsx";

  /** Each separator with each decimal mark that it allows; the rest is drawn. */
  static List<Saving> all(long seed) {
    Random random = new Random(seed);
    List<Saving> ways = new ArrayList<>();
    for (String separator : List.of(",", ", ", ";", "\t", "   ", XLSX)) {
      for (boolean comma :
          separator.startsWith(",") || separator.equals(XLSX)
              ? List.of(false)
              : List.of(false, true)) {
        ways.add(
            new Saving(
                separator,
                comma,
                List.of("UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252")
                    .get((int) Math.floorMod(seed + ways.size(), 5L)),
                List.of("\n", "\r\n", "\r").get(random.nextInt(3)),
                random.nextBoolean(),
                random.nextBoolean(),
                random.nextBoolean()));
      }
    }
    return ways;
  }

  Path save(List<List<String>> table, Path file) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    if (titled) {
      rows.addAll(List.of(List.of("Prüfung bei 150 °C"), List.of("Lot", "7"), List.of()));
    }
    rows.add(
        table.get(0).stream()
            .map(name -> capitals ? name.toUpperCase(Locale.ROOT) : name)
            .toList());
    for (int i = 1; i < table.size(); i++) {
      rows.add(table.get(i));
      if (gaps && i % 5 == 1) {
        rows.add(Collections.nCopies(separator.isBlank() ? 0 : table.get(0).size(), ""));
      }
    }
    if (separator.equals(XLSX)) {
      return workbook(rows, file);
    }
    return Files.writeString(
        file,
        rows.stream()
            .map(row -> row.stream().map(this::cell).collect(Collectors.joining(separator)))
            .collect(Collectors.joining(lineEnd, "", lineEnd)),
        Charset.forName(encoding));
  }

  private String cell(String text) {
    if (text.isEmpty() && separator.startsWith(" ")) {
      return "NaN";
    }
    return decimalComma && isNumber(text) ? text.replace('.', ',') : text;
  }

  private static Path workbook(List<List<String>> rows, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", null)) {
      Worksheet sheet = book.newWorksheet("Data");
      for (int row = 0; row < rows.size(); row++) {
        for (int column = 0; column < rows.get(row).size(); column++) {
          String text = rows.get(row).get(column);
          if (isNumber(text) && !text.matches("0\\d+")) {
            sheet.value(row, column, Double.parseDouble(text));
          } else if (!text.isEmpty()) {
            sheet.value(row, column, text);
          }
        }
      }
    }
    return file;
  }

  private static boolean isNumber(String text) {
    return text.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
  }
}
