package io.wearbench.data.export;

import io.wearbench.data.database.Field;
import io.wearbench.data.files.Spool;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Serializable;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.format.Mat5WriteUtil;
import us.hebi.matlab.mat.types.AbstractArray;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/**
 * One column of a MAT file, collected as the bytes that the file will hold. Numbers are doubles,
 * with NaN for a missing value. Text is a cell array.
 */
final class MatColumn {
  private static final int TAG_BYTES = 8;

  private final boolean numeric;
  private final List<Spool.Piece> pieces = new ArrayList<>();
  private final ByteBuffer number =
      ByteBuffer.allocate(Double.BYTES).order(ByteOrder.nativeOrder());
  private ByteArrayOutputStream buffer = new ByteArrayOutputStream();
  private @Nullable Object previous;
  private byte[] previousBytes = {};
  private int rows;
  private int bytes;

  MatColumn(Field.Type type) {
    numeric = type == Field.Type.INTEGER || type == Field.Type.NUMBER;
  }

  /** Returns the number of bytes that the value takes. */
  int add(@Nullable Object value) throws IOException {
    if (rows++ == 0 || !Objects.equals(value, previous)) {
      previous = value;
      double asDouble = value instanceof Number n ? n.doubleValue() : Double.NaN;
      previousBytes = numeric ? number.putDouble(0, asDouble).array() : cell(Cells.text(value));
    }
    buffer.writeBytes(previousBytes);
    bytes += previousBytes.length;
    return previousBytes.length;
  }

  void spill(Spool spool) throws IOException {
    pieces.add(spool.add(buffer.toByteArray()));
    buffer = new ByteArrayOutputStream();
  }

  /** Returns an array of the values that have been spilled. */
  Array array() {
    return new Vector();
  }

  /** Replaces characters above U+FFFF, because MATLAB and SciPy disagree about their length. */
  private static byte[] cell(String text) throws IOException {
    StringBuilder plain = new StringBuilder(text.length());
    text.codePoints().forEach(c -> plain.append(Character.isBmpCodePoint(c) ? (char) c : '\uFFFD'));
    Array chars = text.isEmpty() ? Mat5.newChar(0, 0) : Mat5.newString(plain.toString());
    ByteBuffer cell = ByteBuffer.allocate(Mat5WriteUtil.computeArraySize(chars));
    try (Sink sink = Sinks.wrap(cell).nativeOrder()) {
      Mat5WriteUtil.writeNestedArray(chars, sink);
    }
    return cell.array();
  }

  private final class Vector extends AbstractArray implements Mat5Serializable {
    Vector() {
      super(Mat5.dims(rows, 1));
    }

    @Override
    public MatlabType getType() {
      return numeric ? MatlabType.Double : MatlabType.Cell;
    }

    @Override
    public int getMat5Size(String name) {
      return TAG_BYTES
          + Mat5WriteUtil.computeArrayHeaderSize(name, this)
          + (numeric ? TAG_BYTES : 0)
          + bytes;
    }

    @Override
    public void writeMat5(String name, boolean global, Sink sink) throws IOException {
      Mat5WriteUtil.writeMatrixTag(name, this, sink);
      Mat5WriteUtil.writeArrayHeader(name, global, this, sink);
      if (numeric) {
        Mat5Type.Double.writeTag(rows, false, sink);
      }
      for (Spool.Piece piece : pieces) {
        byte[] part = piece.read();
        sink.writeBytes(part, 0, part.length);
      }
    }

    @Override
    public void close() {}

    @Override
    protected int subHashCode() {
      return System.identityHashCode(this);
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    protected boolean subEqualsGuaranteedSameClass(Object other) {
      return this == other;
    }
  }
}
