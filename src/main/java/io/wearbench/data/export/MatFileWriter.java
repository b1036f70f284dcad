package io.wearbench.data.export;

import io.wearbench.data.database.Field;
import io.wearbench.data.files.Spool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Writer;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** A MAT file of level 5, with a struct of column vectors for each table. */
final class MatFileWriter implements MultiTableFile {
  /** MATLAB cannot load a variable of 2^31 bytes or more from such a file. */
  static final long VARIABLE_BYTES = 2_000_000_000L;

  private static final int BUFFERED_BYTES = 8 << 20;
  private static final int MAX_NAME_LENGTH = 58;

  private final Path folder;
  private final long variableBytes;
  private final Sink sink;
  private final Mat5Writer writer;
  private final Map<String, MatColumn> columns = new LinkedHashMap<>();
  private Spool spool;
  private String name = "";
  private long bytes;
  private long spooledBytes;

  MatFileWriter(Path file, long variableBytes) throws IOException {
    this.folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    this.variableBytes = variableBytes;
    this.spool = new Spool(folder);
    this.sink = Sinks.newStreamingFile(file.toFile());
    this.writer = Mat5.newWriter(sink).setDeflateLevel(Deflater.BEST_SPEED);
    writer.writeMat(Mat5.newMatFile());
  }

  @Override
  public void beginPart(String partName, List<Field> fields) {
    name = partName;
    bytes = 0;
    spooledBytes = 0;
    columns.clear();
    List<Field> renamed =
        fields.stream().map(field -> new Field(identifier(field.name()), field.type())).toList();
    Field.distinct(renamed)
        .forEach(field -> columns.put(field.name(), new MatColumn(field.type())));
  }

  @Override
  public boolean isFull() {
    return bytes >= variableBytes;
  }

  @Override
  public void row(List<@Nullable Object> values) throws IOException {
    int i = 0;
    for (MatColumn column : columns.values()) {
      bytes += column.add(values.get(i++));
    }
    if (bytes - spooledBytes > BUFFERED_BYTES) {
      spill();
    }
  }

  @Override
  public void endPart() throws IOException {
    spill();
    Struct struct = Mat5.newStruct();
    columns.forEach((column, values) -> struct.set(column, values.array()));
    writer.writeArray(name, struct);
    spool.close();
    spool = new Spool(folder);
  }

  @Override
  public void finish() throws IOException {
    writer.flush();
  }

  @Override
  public String limit() {
    return "a MATLAB variable holds 2 GB";
  }

  @Override
  public void close() throws IOException {
    try (sink) {
      spool.close();
    }
  }

  private void spill() throws IOException {
    for (MatColumn column : columns.values()) {
      column.spill(spool);
    }
    spooledBytes = bytes;
  }

  /** MATLAB's names are letters, digits and underscores, and begin with a letter. */
  private static String identifier(String column) {
    String plain = column.replaceAll("[^A-Za-z0-9]+", "_").replaceAll("^_|_$", "");
    String name = plain.matches("[A-Za-z].*") ? plain : "x" + plain;
    return name.substring(0, Math.min(name.length(), MAX_NAME_LENGTH));
  }
}
