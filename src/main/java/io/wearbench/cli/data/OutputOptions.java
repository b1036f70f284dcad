package io.wearbench.cli.data;

import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.cli.terminal.Console;
import io.wearbench.data.export.Export;
import io.wearbench.data.store.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Option;

/** How {@code export} and {@code sql} write a file. */
final class OutputOptions {
  @Option(
      names = "--decimal-comma",
      order = 800,
      description =
          "Write CSV with semicolons and decimal commas, for spreadsheets that expect them.")
  boolean decimalComma;

  /** Refuses a file that the run itself keeps. */
  Export export(Path out, RunFolder folder) throws IOException {
    if (out.toFile()
        .getCanonicalFile()
        .toPath()
        .startsWith(folder.config().toFile().getCanonicalFile().toPath())) {
      throw new BadInputException(
          "--out", 0, "the folder config belongs to the run", "Name a file elsewhere");
    }
    return new Export(out, decimalComma);
  }

  static void show(Export.Result result, Console console) {
    result.notes().forEach(console::warn);
    List<String> lines = new ArrayList<>();
    List<Map<String, Object>> tables = new ArrayList<>();
    for (Export.Written table : result.tables()) {
      lines.add(
          "Wrote "
              + Words.count(table.rows(), "row")
              + " of "
              + table.table()
              + " to "
              + table.file());
      tables.add(
          new TreeMap<>(
              Map.of(
                  "table", table.table(), "file", table.file().toString(), "rows", table.rows())));
    }
    result.aboutFile().ifPresent(file -> lines.add("Wrote the run's settings to " + file));
    console.result(
        () -> lines,
        () ->
            new JsonObject()
                .put("tables", tables)
                .put("about", result.aboutFile().map(Path::toString).orElse(null))
                .put("warnings", console.warnings()));
  }
}
