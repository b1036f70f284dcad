package io.wearbench.data.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The records of a CSV export from Keysight EasyEXPERT. The first cell of a line says what the line
 * holds: settings, then one DataName line, then its DataValue lines.
 */
final class EasyExpert {
  static final String KIND = "EasyEXPERT";

  private static final Pattern STRAY =
      Pattern.compile("(?!\"?[A-Z])\\w*[,;\t ]*[-+]?\\d[\\d.,]*([eE][-+]?\\d+)? *[,;\t] *[-+]?\\d");
  private static final Pattern FUNCTIONS =
      Pattern.compile("\\s*\"?TestParameter\"? *([,;\t|]) *\"?Function\\.User\\.(Name|Unit)\\b");
  private static final Pattern NAMES = Pattern.compile("\\s*\"?DataName\"? *([,;\t|])");
  private static final Pattern VALUES = Pattern.compile("\\s*\"?DataValue\\b");
  private static final Pattern CHANNELS =
      Pattern.compile("\\s*\"?TestParameter\"? *([,;\t|]) *\"?Channel\\.(\\w+)");

  private EasyExpert() {}

  /** All records as one table, in which a column numbers them if they are several. */
  static Optional<TableFile> read(TableFile file) {
    // The settings of a large test can run to thousands of lines.
    List<String> lines = file.lines();
    if (lines.stream()
        .limit(TableLimits.HEADER_WITHIN_LINES)
        .noneMatch(line -> NAMES.matcher(line).lookingAt() || line.startsWith("SetupTitle"))) {
      return Optional.empty();
    }
    List<Block> blocks = blocks(file);
    TableBuilder table = new TableBuilder(file);
    for (int number = 1; number <= blocks.size(); number++) {
      Header header = blocks.get(number - 1).header();
      int from = blocks.size() > 1 ? 0 : 1;
      List<String> names =
          new ArrayList<>(header.cells().subList(0, Delimited.span(header.cells())));
      names.set(0, "record");
      table.names(header.line() - 1, names.subList(from, names.size()));
      for (int at = header.rowsFrom(); at < header.rowsTo(); at++) {
        if (VALUES.matcher(lines.get(at)).lookingAt()) {
          List<String> cells = table.cells(at, lines.get(at), header.separator());
          cells.set(0, Integer.toString(number));
          table.row(at, cells.subList(from, cells.size()));
        }
      }
    }
    IntStream.range(0, lines.size())
        .filter(at -> !blocks.isEmpty() && STRAY.matcher(lines.get(at)).lookingAt())
        .findFirst()
        .ifPresent(
            at -> file.warn(at + 1, "numbers that do not follow the word DataValue are left out"));
    return blocks.isEmpty()
        ? Optional.empty()
        : Optional.of(table.finish(KIND, Optional.empty(), Optional.empty()));
  }

  static List<Block> blocks(TableFile file) {
    List<String> lines = file.lines();
    Map<String, List<String>> functions = new HashMap<>();
    List<Block> blocks = new ArrayList<>();
    Map<String, List<String>> settings = new HashMap<>();
    for (int at = 0; at < lines.size(); at++) {
      Matcher setting = CHANNELS.matcher(lines.get(at));
      Matcher names = NAMES.matcher(lines.get(at));
      Matcher function = FUNCTIONS.matcher(lines.get(at));
      if (function.lookingAt()) {
        functions.put(
            function.group(2), Delimited.cells(lines.get(at), function.group(1).charAt(0)));
      } else if (setting.lookingAt()) {
        List<String> cells = Delimited.cells(lines.get(at), setting.group(1).charAt(0));
        settings.put(setting.group(2), cells.stream().skip(2).toList());
      } else if (names.lookingAt()) {
        char separator = names.group(1).charAt(0);
        List<String> cells = new TableBuilder(file).cells(at, lines.get(at), separator);
        Header header = new Header(separator, at + 1, cells, at + 1, endOfValues(lines, at + 1));
        blocks.add(
            new Block(
                file,
                header.withUnits(lines).orElseGet(() -> withUnits(header, functions)),
                channels(settings)));
        functions.clear();
        settings.clear();
      }
    }
    return blocks;
  }

  /** What the instrument measures is in SI units, but a user's function may be in any. */
  private static Header withUnits(Header header, Map<String, List<String>> functions) {
    List<String> names = functions.getOrDefault("Name", List.of());
    List<String> units = functions.getOrDefault("Unit", List.of());
    return new Header(
        header.separator(),
        header.line(),
        header.cells().stream()
            .map(name -> ColumnNames.withUnit(name, Delimited.cell(units, names.indexOf(name))))
            .toList(),
        header.rowsFrom(),
        header.rowsTo());
  }

  private static int endOfValues(List<String> lines, int from) {
    int end = from;
    for (int at = from; at < lines.size() && !NAMES.matcher(lines.get(at)).lookingAt(); at++) {
      end = VALUES.matcher(lines.get(at)).lookingAt() ? at + 1 : end;
    }
    return end;
  }

  /** VAR1 is the swept source, and VAR1' one that follows it. COMMON is ground. */
  private static List<Block.Source> channels(Map<String, List<String>> settings) {
    List<String> voltages = settings.getOrDefault("VName", List.of());
    List<String> currents = settings.getOrDefault("IName", List.of());
    List<String> modes = settings.getOrDefault("Mode", List.of());
    List<String> functions = settings.getOrDefault("Func", List.of());
    int count =
        Math.min(
            Math.min(voltages.size(), currents.size()), Math.min(modes.size(), functions.size()));
    return IntStream.range(0, count)
        .filter(i -> !modes.get(i).isEmpty() && !modes.get(i).equals("COMMON"))
        .mapToObj(
            i ->
                new Block.Source(
                    voltages.get(i), currents.get(i), functions.get(i).startsWith("VAR1")))
        .toList();
  }
}
