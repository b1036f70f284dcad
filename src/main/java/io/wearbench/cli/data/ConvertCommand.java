package io.wearbench.cli.data;

import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.TableOptions;
import io.wearbench.data.database.Rowset;
import io.wearbench.data.export.About;
import io.wearbench.data.export.Export;
import io.wearbench.data.tables.DataTable;
import io.wearbench.data.tables.PlainTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "convert",
    description =
        "Turns a spreadsheet or an instrument's file into a plain table with one header row.",
    sortOptions = false)
public final class ConvertCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description =
          "CSV, TSV, xlsx, xls, or the file of a curve tracer, logger, oscilloscope or T3Ster.")
  Path path;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The file to write: .csv, .xlsx, .parquet, .mat or .jsonl.")
  Path out;

  @Mixin TableOptions tableOptions;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    Export export = Export.apartFrom(List.of(path), out, "--out");
    DataTable data = tableOptions.file(path, console::warn).readAny();
    PlainTable table = new PlainTable(data);
    Rowset rowset = table.rowset();
    Export.Result result = export.write(List.of(rowset), About.NOTHING);
    result.notes().forEach(console::warn);
    long rows = result.tables().get(0).rows();
    List<String> lines = new ArrayList<>();
    Integer headerLine = data.hasHeader() ? data.headerLine() : null;
    String header = headerLine == null ? "with no header" : "with the header on line " + headerLine;
    int above = data.headerLine() - 1;
    String skipped =
        "; the "
            + Words.count(above, "line")
            + " above the table "
            + (above > 1 ? "are" : "is")
            + " left out";
    lines.add(
        "Read "
            + path
            + " as "
            + data.format().name()
            + ", "
            + header
            + (above > 0 ? skipped : ""));
    if (table.overloads() > 0) {
      lines.add(Words.count(table.overloads(), "overload code") + " became missing readings");
    }
    String columns = Words.count(rowset.fields().size(), "column");
    lines.add("Wrote " + Words.count(rows, "row") + " of " + columns + " to " + out);
    console.result(
        lines,
        new JsonObject()
            .put("file", out.toString())
            .put("kind", data.format().name())
            .put("header_line", headerLine)
            .put("columns", rowset.columns())
            .put("rows", rows)
            .put("overloads", table.overloads())
            .put("warnings", console.warnings()));
    return Exit.DONE;
  }
}
