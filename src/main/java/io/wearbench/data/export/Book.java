package io.wearbench.data.export;

import io.wearbench.data.store.Field;
import io.wearbench.data.store.Rowset;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file of several tables, in which one that is too long is split into parts. */
interface Book extends Closeable {
  /** Starts the next part, whose name no other has. */
  void begin(String name, List<Field> fields) throws IOException;

  /** Whether the part can take no further row. */
  boolean isFull();

  void row(List<@Nullable Object> values) throws IOException;

  void end() throws IOException;

  /** Makes the file whole. Closing it without this leaves rubbish. */
  void finish() throws IOException;

  /** What the file calls its parts, and why they end where they do. */
  String limit();

  /** Writes a table, and tells {@code notes} if it had to be split. Returns the number of rows. */
  default long add(Rowset table, Consumer<String> notes) throws IOException {
    List<String> parts = new ArrayList<>(List.of(table.name()));
    begin(table.name(), table.fields());
    long rows =
        table.scan(
            row -> {
              if (isFull()) {
                end();
                parts.add(table.name() + "_" + (parts.size() + 1));
                begin(parts.get(parts.size() - 1), table.fields());
              }
              row(row);
            });
    end();
    if (parts.size() > 1) {
      notes.accept(
          limit()
              + ", so the "
              + rows
              + " rows of "
              + table.name()
              + " are split into "
              + String.join(", ", parts));
    }
    return rows;
  }
}
