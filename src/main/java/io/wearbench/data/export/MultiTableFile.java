package io.wearbench.data.export;

import io.wearbench.data.database.Field;
import io.wearbench.data.database.Rowset;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file that holds several tables. A table that is too long is split into parts. */
interface MultiTableFile extends Closeable {
  /** Starts the next part. Its name must be unique in the file. */
  void beginPart(String name, List<Field> fields) throws IOException;

  /** Whether the current part has no room for another row. */
  boolean isFull();

  void row(List<@Nullable Object> values) throws IOException;

  void endPart() throws IOException;

  /** Completes the file. A file that is closed without this call is not valid. */
  void finish() throws IOException;

  /** Describes the size limit of a part, for a message. */
  String limit();

  /** Writes a table, and reports a split to {@code notes}. Returns the number of rows. */
  default long add(Rowset table, Consumer<String> notes) throws IOException {
    List<String> parts = new ArrayList<>(List.of(table.name()));
    beginPart(table.name(), table.fields());
    long rows =
        table.scan(
            row -> {
              if (isFull()) {
                endPart();
                parts.add(table.name() + "_" + (parts.size() + 1));
                beginPart(parts.get(parts.size() - 1), table.fields());
              }
              row(row);
            });
    endPart();
    if (parts.size() > 1) {
      String names = String.join(", ", parts);
      notes.accept(
          "%s, so the %s rows of %s are split into %s"
              .formatted(limit(), rows, table.name(), names));
    }
    return rows;
  }
}
