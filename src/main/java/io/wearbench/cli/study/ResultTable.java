package io.wearbench.cli.study;

import io.wearbench.analysis.model.Interval;
import io.wearbench.base.AlignedTable;
import io.wearbench.report.Rounding;
import java.util.ArrayList;
import java.util.List;

/** A table of results that is built row by row, and printed with aligned columns. */
final class ResultTable {
  private final List<List<String>> rows = new ArrayList<>();

  /** Adds a row. An {@link Interval} fills two cells: its rounded value, and its range. */
  void row(Object... cells) {
    List<String> row = new ArrayList<>();
    for (Object cell : cells) {
      if (cell instanceof Interval estimate) {
        row.addAll(List.of(Rounding.rounded(estimate.value()), Rounding.range(estimate)));
      } else {
        row.add(cell.toString());
      }
    }
    rows.add(row);
  }

  List<String> lines() {
    return rows.isEmpty() ? List.of() : AlignedTable.of(rows);
  }
}
