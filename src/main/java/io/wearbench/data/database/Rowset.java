package io.wearbench.data.database;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A table whose rows are passed on one by one, so that a long table needs little memory. */
public record Rowset(String name, List<Field> fields, Source source) {
  /** Receives rows. The values of a row are in the order of the fields. */
  public interface Sink {
    void row(List<@Nullable Object> values) throws IOException;

    /** For a source whose rows come through a callback that cannot throw. */
    default void uncheckedRow(List<@Nullable Object> values) {
      try {
        row(values);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Gives the same rows at each call. */
  public interface Source {
    void scan(Sink sink) throws IOException;
  }

  public static Rowset of(String name, List<Field> fields, List<List<@Nullable Object>> rows) {
    return new Rowset(
        name,
        fields,
        sink -> {
          for (List<@Nullable Object> row : rows) {
            sink.row(row);
          }
        });
  }

  /** Returns the number of rows. */
  public long scan(Sink sink) throws IOException {
    long[] count = {0};
    source.scan(
        row -> {
          sink.row(row);
          count[0]++;
        });
    return count[0];
  }

  public List<String> columns() {
    return fields.stream().map(Field::name).toList();
  }

  /** Returns -1 if there is no such column. */
  public int indexOf(String column) {
    return columns().indexOf(column);
  }

  Rowset map(List<Field> newFields, UnaryOperator<List<@Nullable Object>> convert) {
    return new Rowset(name, newFields, sink -> source.scan(row -> sink.row(convert.apply(row))));
  }

  public Rowset where(Predicate<List<@Nullable Object>> wanted) {
    return new Rowset(
        name,
        fields,
        sink ->
            source.scan(
                row -> {
                  if (wanted.test(row)) {
                    sink.row(row);
                  }
                }));
  }
}
