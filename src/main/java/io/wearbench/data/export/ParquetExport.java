package io.wearbench.data.export;

import io.wearbench.data.database.Field;
import io.wearbench.data.database.Rowset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Writes a table as Parquet. A missing reading is null. */
final class ParquetExport extends WriteSupport<List<@Nullable Object>> {
  /** A row group is held in memory until it is complete. */
  private static final long GROUP_BYTES = 32 << 20;

  private final Rowset table;
  private final Map<String, String> metadata;
  private @Nullable RecordConsumer consumer;

  private ParquetExport(Rowset table, Map<String, String> metadata) {
    this.table = table;
    this.metadata = metadata;
  }

  static long write(Rowset table, Map<String, String> metadata, Path file) throws IOException {
    try (ParquetWriter<List<@Nullable Object>> writer =
        new Builder(file, new ParquetExport(table, metadata))
            .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(GROUP_BYTES)
            .build()) {
      return table.scan(writer::write);
    }
  }

  @Override
  @SuppressWarnings("deprecation")
  public WriteContext init(Configuration unused) {
    return new WriteContext(
        new MessageType(table.name(), table.fields().stream().map(ParquetExport::type).toList()),
        metadata);
  }

  @Override
  public void prepareForWrite(RecordConsumer next) {
    consumer = next;
  }

  @Override
  public void write(List<@Nullable Object> row) {
    RecordConsumer out = Objects.requireNonNull(consumer);
    out.startMessage();
    for (int i = 0; i < row.size(); i++) {
      Object value = row.get(i);
      if (value != null) {
        Field field = table.fields().get(i);
        out.startField(field.name(), i);
        switch (field.type()) {
          case INTEGER -> out.addLong((Long) value);
          case NUMBER -> out.addDouble((Double) value);
          case TEXT, TIME -> out.addBinary(Binary.fromString(Cells.text(value)));
        }
        out.endField(field.name(), i);
      }
    }
    out.endMessage();
  }

  private static Type type(Field field) {
    return switch (field.type()) {
      case INTEGER -> Types.optional(PrimitiveTypeName.INT64).named(field.name());
      case NUMBER -> Types.optional(PrimitiveTypeName.DOUBLE).named(field.name());
      case TEXT, TIME ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(field.name());
    };
  }

  private static final class Builder
      extends ParquetWriter.Builder<List<@Nullable Object>, Builder> {
    private final ParquetExport support;

    Builder(Path file, ParquetExport support) {
      super(new LocalOutputFile(file));
      this.support = support;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation")
    protected ParquetExport getWriteSupport(Configuration unused) {
      return support;
    }
  }
}
