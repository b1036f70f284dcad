package io.wearbench.data.export;

import io.wearbench.data.database.Field;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** A workbook with a sheet for each table. Text is stored as text, so none of it is a formula. */
final class XlsxFileWriter implements MultiTableFile {
  /** Excel's limit, less one row for the header. */
  static final int SHEET_ROWS = 1_048_575;

  private static final int CELL_CHARACTERS = 32_767;
  private static final int FLUSH_CELLS = 50_000;

  private final OutputStream out;
  private final Workbook workbook;
  private final int sheetRows;
  private final Consumer<String> notes;
  private @Nullable Worksheet sheet;
  private int rows;

  XlsxFileWriter(Path file, int sheetRows, Consumer<String> notes) throws IOException {
    this.out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16);
    this.workbook = new Workbook(out, "Wearbench", null);
    this.sheetRows = sheetRows;
    this.notes = notes;
    workbook.setCompressionLevel(Deflater.BEST_SPEED);
  }

  @Override
  public void beginPart(String name, List<Field> fields) {
    Worksheet next = workbook.newWorksheet(name);
    next.freezePane(0, 1);
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      int width = Math.min(40, Math.max(14, field.name().length() + 2));
      next.width(i, field.type() == Field.Type.TIME ? 26 : width);
      next.value(0, i, field.name());
      next.style(0, i).bold().set();
    }
    sheet = next;
    rows = 0;
  }

  @Override
  public boolean isFull() {
    return rows == sheetRows;
  }

  @Override
  public void row(List<@Nullable Object> values) throws IOException {
    Worksheet open = Objects.requireNonNull(sheet);
    rows++;
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i) instanceof Number number) {
        open.value(rows, i, number);
      } else {
        put(open, i, Cells.text(values.get(i)));
      }
    }
    if (rows % (FLUSH_CELLS / values.size() + 1) == 0) {
      open.flush();
    }
  }

  @Override
  public void endPart() throws IOException {
    Objects.requireNonNull(sheet).finish();
  }

  @Override
  public void finish() throws IOException {
    workbook.finish();
  }

  @Override
  public String limit() {
    return "a sheet holds " + sheetRows + " rows";
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private void put(Worksheet open, int column, String whole) {
    String text = whole.substring(0, Math.min(whole.length(), CELL_CHARACTERS));
    if (text.length() < whole.length()) {
      notes.accept(
          "a cell holds %s characters, so longer text in %s is cut"
              .formatted(CELL_CHARACTERS, open.getName()));
    }
    // Shared strings stay in memory until the end, but only they keep surrounding spaces.
    if (!text.equals(text.strip())) {
      open.value(rows, column, text);
    } else if (!text.isEmpty()) {
      open.inlineString(rows, column, text);
    }
  }
}
