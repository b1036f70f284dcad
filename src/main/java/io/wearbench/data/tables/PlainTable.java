package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.data.database.Field;
import io.wearbench.data.database.Rowset;
import io.wearbench.data.export.Cells;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Any table that Wearbench can read, with one row of names, plain numbers and ISO 8601 dates. */
public final class PlainTable {
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,15}");
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}([^\\deE]\\d{3}){1,4}");

  private final DataTable table;
  private final List<Survey> surveys = new ArrayList<>();
  private final DecimalMark mark;
  private final Dates dates;
  private long overloads;
  private boolean doubted;

  /** Goes through the rows once, to learn what the columns hold. */
  public PlainTable(DataTable table) {
    this.table = table;
    this.mark = new DecimalMark(table);
    this.dates = new Dates(table);
    if (table.rows().isEmpty()) {
      throw table.error("the table has no rows", "Check that the file was saved whole");
    }
    table.readRagged(this::survey);
    surveys.removeIf(survey -> survey.heading.isEmpty() && !survey.filled);
    surveys.stream().filter(Survey::holdsNumbers).forEach(survey -> mark.observe(survey.marks));
  }

  private void survey(Row row) {
    while (surveys.size() < Math.max(table.names().size(), row.cells().size())) {
      surveys.add(new Survey(surveys.size()));
    }
    surveys.forEach(survey -> survey.observe(row));
  }

  /** How many overload codes become missing readings. */
  public long overloads() {
    return overloads;
  }

  /** A column with neither a name nor a cell is left out. */
  public Rowset rowset() {
    List<Field> fields = Field.distinct(surveys.stream().map(Survey::field).toList());
    return new Rowset(
        "data", fields, sink -> table.read(List.of(), row -> write(row, fields, sink)));
  }

  private void write(Row row, List<Field> fields, Rowset.Sink sink) {
    List<@Nullable Object> values = new ArrayList<>(fields.size());
    surveys.forEach(survey -> values.add(survey.value(row, fields.get(values.size()).type())));
    sink.uncheckedRow(values);
  }

  /** What one column's cells look like. */
  private final class Survey {
    final int index;
    final String heading;
    final boolean identity;
    final DecimalMark marks = new DecimalMark(table);
    boolean filled;
    long numbers;
    long dated;
    long words;

    /** Whether the numbers are whole, unless one of {@link #groupMarks} marks decimals. */
    boolean whole = true;

    final Set<Character> groupMarks = new HashSet<>();
    boolean unsigned = true;

    /** Whether a number is a code, such as 007 or a serial number that is too long for a double. */
    boolean coded;

    @Nullable Row firstWord;

    Survey(int index) {
      this.index = index;
      this.heading =
          Cells.unescapeFormula(new Row(0, table.names()).cell(index).replaceAll("\\s+", " "));
      this.identity = ColumnNames.isIdentity(heading);
    }

    boolean holdsNumbers() {
      return !identity && !(coded && unsigned) && numbers >= words + dated;
    }

    void observe(Row row) {
      String cell = row.cell(index);
      filled |= !cell.isEmpty();
      if (DecimalMark.isNumber(cell)) {
        numbers++;
        overloads += !identity && DecimalMark.isOverload(cell) ? 1 : 0;
        marks.observe(cell);
        if (whole && !WHOLE.matcher(cell).matches()) {
          whole = GROUPED.matcher(cell).matches();
          groupMarks.add(cell.charAt(Math.max(0, cell.length() - 4)));
        }
        unsigned = unsigned && cell.chars().allMatch(Character::isDigit);
        coded |= cell.length() > 15 || (cell.length() > 1 && cell.charAt(0) == '0');
      } else if (dates.observe(cell)) {
        dated++;
      } else if (!DecimalMark.isMissing(cell)) {
        words++;
      }
      firstWord = firstWord == null && words + dated > 0 ? row : firstWord;
    }

    Field field() {
      String name = heading.isEmpty() ? "column_" + (index + 1) : heading;
      if (holdsNumbers() && firstWord != null) {
        String such = words + dated > 1 ? " (" + (words + dated) + " such cells)" : "";
        String fault =
            " is not a number like the others of " + Words.quote(name) + ", and stays text";
        table.warn(firstWord.line(), Words.quote(firstWord.cell(index)) + fault + such);
      }
      if (!holdsNumbers() || firstWord != null) {
        return new Field(name, Field.Type.TEXT);
      }
      boolean isWhole =
          whole && numbers > 0 && groupMarks.stream().noneMatch(mark::mayMarkDecimals);
      return new Field(name, isWhole ? Field.Type.INTEGER : Field.Type.NUMBER);
    }

    @Nullable Object value(Row row, Field.Type type) {
      String cell = row.cell(index);
      boolean isText = type == Field.Type.TEXT && !DecimalMark.isNumber(cell);
      if (holdsNumbers() && (!isText || DecimalMark.isMissing(cell))) {
        boolean hasSemicolons = table.source().separator() == Separator.SEMICOLON;
        if (!doubted && hasSemicolons && mark.mayHaveThousandsPoint(cell)) {
          doubted = true;
          String doubt =
              " is taken to mark decimals; if it marks thousands, give --decimal-mark comma";
          table.warn(row.line(), "the point in " + Words.quote(cell) + doubt);
        }
        OptionalDouble number = mark.parse(cell);
        Number value = number.isEmpty() ? null : number.getAsDouble();
        return value != null && type == Field.Type.INTEGER ? (Object) value.longValue() : value;
      }
      if (!identity && dated >= words + numbers && Dates.isDate(cell)) {
        return dates.parse(cell).iso();
      }
      return cell.isEmpty() || (!identity && DecimalMark.isOverload(cell)) ? null : cell;
    }
  }
}
