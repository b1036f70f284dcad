package io.wearbench.cli.data;

import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.TableOptions;
import io.wearbench.data.database.Rowset;
import io.wearbench.data.export.About;
import io.wearbench.data.export.Export;
import io.wearbench.data.tables.PlainTable;
import io.wearbench.data.tables.TableFile;
import java.io.IOException;
import java.nio.file.Files;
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
          "CSV, TSV, xlsx, or a file of LabVIEW, EasyEXPERT, BenchLink or a Keithley instrument.")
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
    Export export = new Export(out, false);
    if (Files.exists(out) && Files.exists(path) && Files.isSameFile(path, out)) {
      throw new BadInputException(
          "--out", 0, "this is the input file", "Name another, so that the original is kept");
    }
    TableFile file = TableFile.read(path, tableOptions.options(), List.of(), console::warn);
    PlainTable table = new PlainTable(file);
    Rowset rowset = table.rowset();
    Export.Result result = export.write(List.of(rowset), About.NOTHING);
    result.notes().forEach(console::warn);
    long rows = result.tables().get(0).rows();
    List<String> lines = new ArrayList<>();
    String header =
        table.headerLine().map(line -> "with the header on line " + line).orElse("with no header");
    String linesAbove = Words.count(table.linesAbove(), "line");
    String verb = table.linesAbove() > 1 ? "are" : "is";
    String skipped =
        table.linesAbove() == 0
            ? ""
            : "; the " + linesAbove + " above the table " + verb + " left out";
    lines.add("Read " + path + " as " + file.kindName() + ", " + header + skipped);
    if (table.overloads() > 0) {
      lines.add(Words.count(table.overloads(), "overload code") + " became missing readings");
    }
    String columns = Words.count(rowset.fields().size(), "column");
    lines.add("Wrote " + Words.count(rows, "row") + " of " + columns + " to " + out);
    console.result(
        lines,
        new JsonObject()
            .put("file", out.toString())
            .put("kind", file.kindName())
            .put("header_line", table.headerLine().orElse(null))
            .put("columns", rowset.columns())
            .put("rows", rows)
            .put("overloads", table.overloads())
            .put("warnings", console.warnings()));
    return Exit.DONE;
  }
}
