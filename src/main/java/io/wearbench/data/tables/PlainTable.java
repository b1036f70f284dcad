package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.data.database.Field;
import io.wearbench.data.database.Rowset;
import io.wearbench.data.export.Cells;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Any table that Wearbench can read, with one row of names, plain numbers and ISO 8601 dates. */
public final class PlainTable {
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,15}");
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}(\\D\\d{3}){1,4}");

  /** What one column's cells look like. */
  private static final class Survey {
    final DecimalMark mark;
    final boolean identity;
    long numbers;
    long dates;
    long words;
    long gaps;

    /** Unless one of {@link #groupMarks} turns out to mark decimals. */
    boolean whole = true;

    final Set<Character> groupMarks = new HashSet<>();

    boolean unsigned = true;

    /** Such as 007, or a serial number with more digits than a double has. */
    boolean coded;

    TextTable.@Nullable Row firstWord;

    /** Words repeat from row to row, and ruling out all else takes long. */
    @Nullable String lastWord;

    Survey(TableFile file, String heading) {
      mark = new DecimalMark(file);
      identity = ColumnNames.isIdentity(heading);
    }

    boolean holdsNumbers() {
      return !identity && !(coded && unsigned) && numbers >= words + dates;
    }

    boolean holdsDates() {
      return !identity && dates > 0 && dates >= words + numbers;
    }
  }

  private final TableFile file;
  private final Header header;
  private final TableRows rows;
  private final List<Survey> surveys = new ArrayList<>();
  private final DecimalMark mark;
  private final Dates dates;
  private long count;
  private long overloads;
  private boolean doubted;

  /** Goes through the file once, to learn what its columns hold. */
  public PlainTable(TableFile file) {
    this.file = file;
    this.header = file.knownHeader().orElseGet(() -> new HeaderGuess(file).find());
    this.rows = new TableRows(file, header).padded();
    this.mark = new DecimalMark(file);
    this.dates = new Dates(file);
    header.cells().forEach(heading -> surveys.add(new Survey(file, heading)));
    rows.forEach(Delimited.span(header.cells()), this::survey);
    if (count == 0) {
      throw new BadInputException(
          file.name(),
          header.line(),
          "the table has no rows",
          "Check that the file was saved whole");
    }
    surveys.stream().filter(Survey::holdsNumbers).forEach(survey -> mark.observe(survey.mark));
  }

  /** Empty if the table has no header. */
  public Optional<Integer> headerLine() {
    return Optional.of(header.line()).filter(unused -> !header.isBlank());
  }

  /** How many lines that are not empty stand above the table. */
  public long linesAbove() {
    return file.savedLines().subList(0, header.line() - 1).stream()
        .filter(line -> !line.isBlank())
        .count();
  }

  /** How many overload codes the last scan turned into missing readings. */
  public long overloads() {
    return overloads;
  }

  /** A column with neither a name nor a cell is left out. */
  public Rowset rowset() {
    List<Integer> kept =
        IntStream.range(0, surveys.size())
            .filter(
                i ->
                    !heading(i).isEmpty()
                        || surveys.get(i).numbers
                                + surveys.get(i).dates
                                + surveys.get(i).words
                                + surveys.get(i).gaps
                            > 0)
            .boxed()
            .toList();
    List<Field> fields = Field.distinct(kept.stream().map(this::field).toList());
    return new Rowset(
        "data",
        fields,
        sink -> {
          overloads = 0;
          new TextTable(file, header, kept, rows)
              .read(
                  row -> {
                    List<@Nullable Object> values = new ArrayList<>(kept.size());
                    for (int i = 0; i < kept.size(); i++) {
                      values.add(
                          value(
                              row.line(),
                              row.cells().get(i),
                              surveys.get(kept.get(i)),
                              fields.get(i).type()));
                    }
                    try {
                      sink.row(values);
                    } catch (IOException e) {
                      throw new UncheckedIOException(e);
                    }
                  });
        });
  }

  private void survey(TextTable.Row row) {
    count++;
    int span = Delimited.span(row.cells());
    for (int i = 0; i < span; i++) {
      if (i == surveys.size()) {
        surveys.add(new Survey(file, ""));
      }
      Survey survey = surveys.get(i);
      String cell = row.cells().get(i);
      if (cell.equals(survey.lastWord)) {
        survey.words++;
      } else if (DecimalMark.isNumber(cell)) {
        survey.numbers++;
        survey.mark.observe(cell);
        if (survey.whole && !WHOLE.matcher(cell).matches()) {
          survey.whole = GROUPED.matcher(cell).matches() && !cell.matches(".*[eE].*");
          if (survey.whole) {
            survey.groupMarks.add(cell.charAt(cell.length() - 4));
          }
        }
        survey.unsigned = survey.unsigned && cell.chars().allMatch(Character::isDigit);
        survey.coded |= cell.length() > 15 || (cell.length() > 1 && cell.charAt(0) == '0');
      } else if (DecimalMark.isMissing(cell)) {
        survey.gaps += cell.isEmpty() ? 0 : 1;
      } else if (dates.observe(cell)) {
        survey.dates++;
      } else {
        survey.words++;
        survey.lastWord = cell;
      }
      if (survey.firstWord == null && survey.words + survey.dates > 0) {
        survey.firstWord = new TextTable.Row(row.line(), List.of(cell));
      }
    }
  }

  private Field field(int column) {
    Survey survey = surveys.get(column);
    String name = heading(column).isEmpty() ? "column_" + (column + 1) : heading(column);
    if (survey.holdsNumbers() && survey.firstWord != null) {
      file.warn(
          survey.firstWord.line(),
          Words.quote(survey.firstWord.cells().get(0))
              + " is not a number like the others of "
              + Words.quote(name)
              + ", and stays text"
              + (survey.words + survey.dates > 1
                  ? " (" + (survey.words + survey.dates) + " such cells)"
                  : ""));
    }
    boolean numeric = survey.holdsNumbers() && survey.firstWord == null;
    return new Field(
        name,
        !numeric
            ? Field.Type.TEXT
            : survey.whole
                    && survey.numbers > 0
                    && survey.groupMarks.stream().noneMatch(mark::mayMarkDecimals)
                ? Field.Type.INTEGER
                : Field.Type.NUMBER);
  }

  private String heading(int column) {
    return Cells.unescapeFormula(Delimited.cell(header.cells(), column).replaceAll("\\s+", " "));
  }

  private @Nullable Object value(int line, String cell, Survey survey, Field.Type type) {
    if (survey.holdsNumbers()
        && (type != Field.Type.TEXT || DecimalMark.isMissing(cell) || DecimalMark.isNumber(cell))) {
      if (header.separator() == ';' && !doubted && mark.mayHaveThousandsPoint(cell)) {
        doubted = true;
        file.warn(
            line,
            "the point in "
                + Words.quote(cell)
                + " is taken to mark decimals; if it marks thousands, give "
                + ReadOptions.DECIMAL_MARK
                + " comma");
      }
      OptionalDouble number = mark.parse(cell);
      if (number.isEmpty()) {
        overloads += DecimalMark.isMissing(cell) ? 0 : 1;
        return null;
      }
      return type == Field.Type.INTEGER
          ? (Object) (long) number.getAsDouble()
          : (Object) number.getAsDouble();
    }
    if (survey.holdsDates() && Dates.isDate(cell)) {
      return dates.parse(cell).iso();
    }
    if (!survey.identity && DecimalMark.isOverload(cell)) {
      overloads++;
      return null;
    }
    return cell.isEmpty() ? null : cell;
  }
}
