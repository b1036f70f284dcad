package io.wearbench.data.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.SerializedString;
import io.wearbench.data.database.Rowset;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;

/** Writes a table with a JSON object for each row. A missing reading is null. */
public final class JsonExport {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .rootValueSeparator("")
          .build();

  private JsonExport() {}

  /** Writes one object with the keys {@code simulated}, {@code columns} and {@code rows}. */
  public static void writeObject(Rowset table, boolean simulated, Writer out) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.writeStartObject();
      json.writeBooleanField("simulated", simulated);
      json.writeFieldName("columns");
      json.writeArray(table.columns().toArray(String[]::new), 0, table.fields().size());
      json.writeArrayFieldStart("rows");
      table.scan(objects(table, json));
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  static long writeLines(Rowset table, OutputStream out) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      Rowset.Sink objects = objects(table, json);
      return table.scan(
          row -> {
            objects.row(row);
            json.writeRaw('\n');
          });
    }
  }

  private static Rowset.Sink objects(Rowset table, JsonGenerator json) {
    List<SerializedString> names = table.columns().stream().map(SerializedString::new).toList();
    return row -> {
      json.writeStartObject();
      for (int i = 0; i < names.size(); i++) {
        json.writeFieldName(names.get(i));
        Object value = row.get(i);
        if (value instanceof Double number) {
          json.writeNumber(number);
        } else if (value instanceof Long integer) {
          json.writeNumber(integer);
        } else if (value == null) {
          json.writeNull();
        } else {
          json.writeString(Cells.text(value));
        }
      }
      json.writeEndObject();
    };
  }
}
