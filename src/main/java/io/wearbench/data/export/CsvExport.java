package io.wearbench.data.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.wearbench.data.database.Rowset;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes a table as CSV. A missing reading is an empty cell. */
public final class CsvExport {
  private CsvExport() {}

  /** With {@code decimalComma}, semicolons separate the cells. Returns the number of rows. */
  public static long write(Rowset table, Writer out, boolean decimalComma) throws IOException {
    if (decimalComma) {
      // Without a byte order mark, Excel reads UTF-8 as the local code page.
      out.write('\uFEFF');
    }
    CsvWriter csv =
        CsvWriter.builder()
            .fieldSeparator(decimalComma ? ';' : ',')
            .lineDelimiter(LineDelimiter.LF)
            .build(out);
    csv.writeRecord(table.columns().stream().map(Cells::escapeFormula).toList());
    int width = table.fields().size();
    @Nullable Object[] previous = new Object[width];
    String[] cells = new String[width];
    Arrays.fill(cells, "");
    long count =
        table.scan(
            row -> {
              for (int i = 0; i < width; i++) {
                Object value = row.get(i);
                // Many values repeat from row to row, and formatting is most of the work.
                if (!Objects.equals(value, previous[i])) {
                  previous[i] = value;
                  cells[i] = cell(value, decimalComma);
                }
              }
              // Readers skip an empty line, so a single missing value is written as NaN.
              csv.writeRecord(width == 1 && cells[0].isEmpty() ? new String[] {"NaN"} : cells);
            });
    csv.flush();
    return count;
  }

  private static String cell(@Nullable Object value, boolean decimalComma) {
    if (value instanceof String string) {
      return Cells.escapeFormula(string);
    }
    String text = Cells.text(value);
    if (!decimalComma || !(value instanceof Double)) {
      return text;
    }
    // An extra zero keeps the comma in 1,234 from being read as a thousands separator.
    boolean ambiguous =
        text.indexOf('.') == text.length() - 4 && text.indexOf('E') < 0 && !text.matches("-?0.*");
    return text.replace('.', ',') + (ambiguous ? "0" : "");
  }
}
