package io.wearbench.data.tables;

import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.TextFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * A user's file that holds a table. Reading it chooses its source of rows, and then its format.
 *
 * @param text the content, if it has been read already
 */
public record TableFile(
    String name, Optional<String> text, ReadOptions options, Consumer<String> warnings) {
  /** Each of these reads a source only if it finds its signature in the head. */
  private static final List<Function<Source, Optional<DataTable>>> FORMATS =
      List.of(
          LabView::read,
          EasyExpert::read,
          BenchLink::read,
          KeithleyBuffer::read,
          T3ster::read,
          Tdim::read,
          Graphtec::read,
          RigolScope::read,
          KeysightScope::read,
          TektronixScope::read);

  /**
   * What a command wants of a table.
   *
   * @param fit how many of the command's columns a row of names has
   * @param isCurve whether the rows hold only numbers, in two or more columns
   */
  record Purpose(ToIntFunction<List<String>> fit, int mostLines, boolean isCurve) {}

  public static TableFile of(Path path, ReadOptions options, Consumer<String> warnings) {
    return new TableFile(path.toString(), Optional.empty(), options, once(warnings));
  }

  static TableFile of(TextFile file, Consumer<String> warnings) {
    return new TableFile(file.name(), Optional.of(file.text()), ReadOptions.NONE, once(warnings));
  }

  /** The rows may be read several times, but each warning is given once. */
  private static Consumer<String> once(Consumer<String> warnings) {
    Set<String> given = new HashSet<>();
    return text -> {
      if (given.add(text)) {
        warnings.accept(text);
      }
    };
  }

  /** Reads a table of any length, whose columns are not known. */
  public DataTable readAny() {
    return readLong(List.of());
  }

  /** Reads a table of any length. The columns help to find its sheet and its header. */
  DataTable readLong(List<String> columns) {
    return read(new Purpose(names -> ColumnNames.count(columns, names), TableLimits.LINES, false));
  }

  /** Reads a table that must fit in memory. The columns help to find its sheet and its header. */
  public DataTable read(List<String> columns) {
    return read(
        new Purpose(names -> ColumnNames.count(columns, names), TableLimits.HELD_LINES, false));
  }

  DataTable read(Purpose purpose) {
    if (text.isPresent()) {
      return read(sources(new StringReader(text.get()), purpose), purpose);
    }
    try (InputStream in = new BufferedInputStream(TextFile.open(path()))) {
      long bytes = Files.size(path());
      TableLimits.checkBytes(this, bytes);
      Optional<Source> sheet = new Workbook(this, purpose).read(in);
      if (sheet.isPresent()) {
        return read(sheet.stream(), purpose);
      }
      if (options.sheet().isPresent()) {
        warn(0, "this is no workbook, so --sheet does not apply to it");
      }
      if (bytes > purpose.mostLines) {
        // Counting the lines refuses a long file much sooner than splitting them would.
        try (InputStream again = TextFile.open(path())) {
          new TextRows(this, TextFile.reader(again, options.encoding()), purpose.mostLines)
              .skipTo(Integer.MAX_VALUE);
        }
      }
      return read(sources(TextFile.reader(in, options.encoding()), purpose), purpose);
    } catch (IOException e) {
      throw TextFile.unreadable(path(), e);
    }
  }

  private Stream<Source> sources(Reader in, Purpose purpose) {
    List<Separator> ways = options.separator().map(List::of).orElse(List.of(Separator.values()));
    return ways.stream().map(new TextRows(this, in, purpose.mostLines)::source);
  }

  private DataTable read(Stream<Source> sources, Purpose purpose) {
    List<HeaderSearch> plain = new ArrayList<>();
    for (Source source : (Iterable<Source>) sources::iterator) {
      for (int i = 0; i < FORMATS.size() && options.headerLine().isEmpty(); i++) {
        Optional<DataTable> table = FORMATS.get(i).apply(source);
        if (table.isPresent()) {
          return table.get();
        }
      }
      HeaderSearch.of(source, purpose).ifPresent(plain::add);
    }
    int line = options.headerLine().orElse(0);
    if (plain.isEmpty()) {
      throw line > 0
          ? error(line, "there is no header on this line", "Check --header-line")
          : error(0, "the file holds no table", "Check that it is the right file");
    }
    return Collections.max(plain, Comparator.comparingDouble(HeaderSearch::merit)).read(plain);
  }

  Path path() {
    return Path.of(name);
  }

  BadInputException error(int line, String message, String remedy) {
    return new BadInputException(name, line, message, remedy);
  }

  void warn(int line, String message) {
    warnings.accept(name + (line > 0 ? ":" + line : "") + ": " + message);
  }
}
