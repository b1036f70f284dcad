package io.wearbench.data.tables;

import java.util.List;
import java.util.Optional;

/**
 * One table of readings in an instrument's file.
 *
 * @param sources empty unless the file says how the instrument was set up
 */
record Block(TableFile file, Header header, List<Block.Source> sources) {
  /** A source-measure unit, by the names of its two columns. */
  record Source(String voltage, String current, boolean swept) {}

  /** Every record of an EasyEXPERT export, or the one table of any other file. */
  static List<Block> find(TableFile file, Column first, Column second) {
    if (file.kindName().equals(EasyExpert.KIND)) {
      return EasyExpert.blocks(
          file.as(
              new TableFile.Kind(
                  EasyExpert.KIND, file.kind().header(), false, Optional.empty(), Optional.empty()),
              file.savedLines()));
    }
    Header header =
        file.knownHeader()
            .orElseGet(
                () ->
                    new HeaderSearch(file.name(), file.lines())
                        .find(
                            each ->
                                !first.matches(each).isEmpty() && !second.matches(each).isEmpty()));
    return List.of(new Block(file, header, List.of()));
  }

  /** The names of the voltages that were swept. */
  List<String> swept() {
    return sources.stream().filter(Source::swept).map(Source::voltage).toList();
  }

  /** Two columns with no header are taken in the usual order, that of a plot's x and y. */
  Optional<Integer> byPosition(int index) {
    return header.isBlank() && header.cells().size() == 2 ? Optional.of(index) : Optional.empty();
  }

  /** The column with this name, if there is just one name. */
  Optional<Integer> byName(List<String> names) {
    return names.size() == 1
        ? Optional.of(header.cells().indexOf(names.get(0))).filter(index -> index >= 0)
        : Optional.empty();
  }
}
