package io.wearbench.data.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.wearbench.data.store.Rowset;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes a table as CSV. A missing reading is an empty cell. */
public final class CsvExport {
  private CsvExport() {}

  /** With {@code decimalComma}, semicolons part the cells. Returns the number of rows. */
  public static long write(Rowset table, Writer out, boolean decimalComma) throws IOException {
    if (decimalComma) {
      // Without this mark, Excel takes UTF-8 for the local code page.
      out.write('\uFEFF');
    }
    CsvWriter csv =
        CsvWriter.builder()
            .fieldSeparator(decimalComma ? ';' : ',')
            .lineDelimiter(LineDelimiter.LF)
            .build(out);
    csv.writeRecord(table.columns().stream().map(Cells::guarded).toList());
    int width = table.fields().size();
    @Nullable Object[] above = new Object[width];
    String[] cells = new String[width];
    Arrays.fill(cells, "");
    long count =
        table.scan(
            row -> {
              for (int i = 0; i < width; i++) {
                Object value = row.get(i);
                // Settings and times repeat from row to row, and spelling them is most of the work.
                if (!Objects.equals(value, above[i])) {
                  above[i] = value;
                  cells[i] = cell(value, decimalComma);
                }
              }
              // Readers pass over an empty line, so a lone missing value must be spelled out.
              csv.writeRecord(width == 1 && cells[0].isEmpty() ? new String[] {"NaN"} : cells);
            });
    csv.flush();
    return count;
  }

  private static String cell(@Nullable Object value, boolean decimalComma) {
    if (value instanceof String words) {
      return Cells.guarded(words);
    }
    String text = Cells.text(value);
    if (!decimalComma || !(value instanceof Double)) {
      return text;
    }
    // A further zero keeps 1,234 from being read as a thousand and more.
    return text.replace('.', ',')
        + (text.indexOf('.') == text.length() - 4 && text.indexOf('E') < 0 && !text.matches("-?0.*")
            ? "0"
            : "");
  }
}
