package io.wearbench.cli.data;

import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.cli.terminal.Console;
import io.wearbench.data.export.Export;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option and the printed result that {@code export} and {@code sql} share. */
final class OutputOptions {
  @Option(
      names = "--decimal-comma",
      order = 800,
      description =
          "Write CSV with semicolons and decimal commas, for spreadsheets that expect them.")
  boolean decimalComma;

  static void print(Export.Result result, Console console) {
    result.notes().forEach(console::warn);
    List<String> lines = new ArrayList<>();
    List<JsonObject> tables = new ArrayList<>();
    for (Export.Written table : result.tables()) {
      String rows = Words.count(table.rows(), "row");
      String file = table.file().toString();
      lines.add("Wrote " + rows + " of " + table.table() + " to " + file);
      tables.add(
          new JsonObject().put("file", file).put("rows", table.rows()).put("table", table.table()));
    }
    result.aboutFile().ifPresent(file -> lines.add("Wrote the run's settings to " + file));
    console.result(
        lines,
        new JsonObject()
            .put("tables", tables)
            .put("about", result.aboutFile().map(Path::toString).orElse(null))
            .put("warnings", console.warnings()));
  }
}
