package io.wearbench.data.tables;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** A workbook's cells as text: numbers in full and with a point, dates as ISO 8601. */
final class SheetCells {
  /** What in a number format is literal text, a colour or a locale, and so no part of a date. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general|standard");

  private static final double MS_PER_DAY = 86_400_000;

  private enum Shown {
    NUMBER,
    DATE,
    DURATION
  }

  private final Map<Integer, Shown> formats = new HashMap<>();
  private Optional<String> unsaved = Optional.empty();

  List<String> of(Row row) {
    List<String> texts = new ArrayList<>(row.getCellCount());
    row.forEach(cell -> texts.add(cell == null ? "" : text(cell)));
    return texts;
  }

  /** The first formula that has no result stored. */
  Optional<String> unsaved() {
    return unsaved;
  }

  private String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      Integer id = cell.getDataFormatId();
      Shown shown =
          id == null
              ? Shown.NUMBER
              : formats.computeIfAbsent(id, unused -> shown(id, cell.getDataFormatString()));
      // 2958465 is the last day of the year 9999.
      if (shown == Shown.NUMBER || number.signum() < 0 || number.doubleValue() > 2_958_465) {
        return cell.getRawValue().strip().replaceFirst("\\.0$", "");
      }
      long ms = Math.round(number.doubleValue() * MS_PER_DAY);
      return shown == Shown.DATE
          ? cell.asDate().toString().replaceFirst("T00:00$", "")
          : String.format(
                  Locale.ROOT,
                  "%02d:%02d:%02d.%03d",
                  ms / 3_600_000,
                  ms / 60_000 % 60,
                  ms / 1000 % 60,
                  ms % 1000)
              .replace(".000", "");
    }
    String text =
        value == null ? Objects.requireNonNullElse(cell.getRawValue(), "") : value.toString();
    if (value == null
        && text.isEmpty()
        && cell.getType() == CellType.FORMULA
        && unsaved.isEmpty()) {
      unsaved = Optional.of(cell.getAddress().toString());
    }
    return text.strip();
  }

  /** The numbered formats are those that ECMA-376 builds in. */
  private static Shown shown(int id, @Nullable String format) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id == 32 || id == 33) {
      return Shown.DURATION;
    }
    if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
      return Shown.DATE;
    }
    String codes =
        format == null ? "" : LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    if (codes.contains("y") || codes.contains("d") || codes.contains("mmm")) {
      return Shown.DATE;
    }
    return codes.contains(":") ? Shown.DURATION : Shown.NUMBER;
  }
}
