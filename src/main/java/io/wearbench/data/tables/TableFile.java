package io.wearbench.data.tables;

import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.TextFile;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A user's table in any form that Wearbench reads, as lines of cells. A workbook's rows and an
 * instrument's readings keep their places, so that a message can name the line.
 */
public final class TableFile {
  private static final int MAGIC_BYTES = 4;

  /**
   * What a kind of file is known to be like. The table's own cells overrule the two habits.
   *
   * @param header present if the kind says where it is
   * @param loose whether a row may be shorter or longer than the header without a cell being amiss
   */
  record Kind(
      String name,
      Optional<Header> header,
      boolean loose,
      Optional<ReadOptions.Mark> mark,
      Optional<ReadOptions.DateOrder> order) {
    static final Kind TEXT =
        new Kind("text", Optional.empty(), false, Optional.empty(), Optional.empty());
    static final Kind WORKBOOK =
        new Kind("xlsx", Optional.empty(), true, Optional.empty(), Optional.empty());
  }

  private final String name;
  private final List<String> saved;
  private final List<String> lines;
  private final Kind kind;
  private final boolean workbook;
  private final ReadOptions options;
  private final Consumer<String> warnings;
  private final Set<String> warned = new HashSet<>();

  TableFile(
      String name, List<String> lines, Kind kind, ReadOptions options, Consumer<String> warnings) {
    this(name, lines, lines, kind, kind.equals(Kind.WORKBOOK), options, warnings);
  }

  private TableFile(
      String name,
      List<String> saved,
      List<String> lines,
      Kind kind,
      boolean workbook,
      ReadOptions options,
      Consumer<String> warnings) {
    this.name = name;
    this.saved = saved;
    this.lines = lines;
    this.kind = kind;
    this.workbook = workbook;
    this.options = options;
    this.warnings = warnings;
  }

  /** In a workbook, the first sheet that has the {@code columns} is read. */
  public static TableFile read(
      Path path, ReadOptions options, List<String> columns, Consumer<String> warnings) {
    String name = path.toString();

    try (PushbackInputStream in = new PushbackInputStream(TextFile.open(path), MAGIC_BYTES)) {
      TableLimits.refuseLarge(name, Files.size(path));
      byte[] start = in.readNBytes(MAGIC_BYTES);
      in.unread(start);
      if (WorkbookFile.recognises(name, start)) {
        return WorkbookFile.read(path, options, columns, warnings).understood();
      }
      if (options.sheet().isPresent()) {
        warnings.accept(
            name + " is no workbook, so " + ReadOptions.SHEET + " does not apply to it");
      }
      return new TableFile(
              name,
              TextLines.read(name, in, start, options.encoding()),
              Kind.TEXT,
              options,
              warnings)
          .understood();
    } catch (IOException e) {
      throw TextFile.unreadable(path, e);
    }
  }

  public static TableFile of(TextFile file, Consumer<String> warnings) {
    return new TableFile(
            file.name(), file.text().lines().toList(), Kind.TEXT, ReadOptions.NONE, warnings)
        .understood();
  }

  public String name() {
    return name;
  }

  /** The name of the file's format, such as {@code xlsx} or {@code LabVIEW}. */
  public String kindName() {
    return kind.name;
  }

  /** The file's text as it was saved, or a workbook's sheet with tabs between its cells. */
  public TextFile text(int maxMegabytes) {
    if (saved.stream().mapToLong(line -> line.length() + 1L).sum() > (long) maxMegabytes << 20) {
      throw new BadInputException(
          name, 0, "the table is larger than " + maxMegabytes + " MB", "Thin it");
    }
    return new TextFile(name, saved.stream().collect(Collectors.joining("\n", "", "\n")), false);
  }

  /** Refuses a table that is too long to be held in memory. */
  public TableFile held() {
    if (lines.size() > TableLimits.HELD_LINES) {
      throw new BadInputException(
          name,
          0,
          "the table has "
              + lines.size()
              + " lines, and at most "
              + TableLimits.HELD_LINES
              + " are taken",
          "Thin it or split it");
    }
    return this;
  }

  List<String> lines() {
    return lines;
  }

  /** Before an instrument's settings were taken out. */
  List<String> savedLines() {
    return saved;
  }

  Kind kind() {
    return kind;
  }

  boolean isWorkbook() {
    return workbook;
  }

  /** Those that could part its cells. */
  List<Character> separators() {
    return workbook ? List.of('\t') : Delimited.SEPARATORS;
  }

  ReadOptions options() {
    return options;
  }

  /** The header, if the user or the kind of file says where it is. */
  Optional<Header> knownHeader() {
    return kind.header.or(() -> options.headerLine().map(line -> new HeaderGuess(this).at(line)));
  }

  /** Says a thing once, however often the table is gone through. */
  void warn(int line, String message) {
    String text = name + (line > 0 ? ":" + line : "") + ": " + message;
    if (warned.add(text)) {
      warnings.accept(text);
    }
  }

  /** The same file with its readings laid out afresh. */
  TableFile as(Kind other, List<String> otherLines) {
    return new TableFile(name, saved, otherLines, other, workbook, options, warnings);
  }

  private TableFile understood() {
    return options.headerLine().isPresent()
        ? this
        : LabView.read(this)
            .or(() -> EasyExpert.read(this))
            .or(() -> BenchLink.read(this))
            .or(() -> KeithleyBuffer.read(this))
            .orElse(this);
  }
}
