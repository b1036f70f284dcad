package io.wearbench.base;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lines up the cells of a table for a terminal. */
public final class AlignedTable {
  private AlignedTable() {}

  public static List<String> of(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths, i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElseThrow());
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        line.append("  ").append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length()));
      }
      lines.add(line.toString().stripTrailing());
    }
    return List.copyOf(lines);
  }
}
