package io.wearbench.cli.data;

import io.wearbench.app.export.RunExport;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.data.database.RunTables;
import io.wearbench.data.export.Export;
import io.wearbench.data.export.ExportFormat;
import io.wearbench.data.export.PathExport;
import io.wearbench.data.export.Selection;
import io.wearbench.data.folder.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description =
        "Writes a run's tables as CSV, xlsx, Parquet, MATLAB or JSON Lines, even while it runs.",
    sortOptions = false)
public final class ExportCommand implements Callable<Integer> {
  private static final String ALL = "all";

  @Parameters(paramLabel = "DIR", description = "The run's folder.")
  Path path;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The file to write: .csv, .xlsx, .parquet, .mat or .jsonl.")
  Path out;

  @Option(
      names = "--table",
      paramLabel = "NAME",
      split = ",",
      description =
          "cycles, readouts, forecasts, devices, events, baselines, curves, stress, signals,"
              + " factors, amendments or all. Default: all for xlsx and .mat, else cycles.")
  List<String> tableNames = new ArrayList<>();

  @Option(
      names = "--paths",
      paramLabel = "SIGNAL",
      description = "Write one signal, such as v_on, as a unit,time,value table for rul and fit.")
  @Nullable String signal;

  @Option(
      names = "--values",
      paramLabel = "AS",
      description = "With --paths: level (the default), or change or percent from the baseline.")
  @Nullable String values;

  @Mixin SelectionOptions rows;
  @Mixin OutputOptions output;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    List<String> names = chooseTables(ExportFormat.of(out, "--out"));
    RunFolder folder = RunFolder.open(path);
    Export target = RunExport.target(out, output.decimalComma, folder);
    try (RunExport run = new RunExport(folder, console)) {
      Selection selection = rows.selection(run.devices());
      if (signal == null) {
        OutputOptions.print(run.writeTables(target, names, selection), console);
      } else {
        PathExport.Values kind =
            OptionWords.of("--values", values == null ? "level" : values, PathExport.Values.class);
        OutputOptions.print(run.writePaths(target, signal, kind, selection), console);
      }
    }
    return Exit.DONE;
  }

  private List<String> chooseTables(ExportFormat format) {
    if (signal == null && values != null) {
      throw new BadInputException(
          "--values", 0, "this applies only to --paths", "Add --paths, or leave out --values");
    }
    if (signal != null && !tableNames.isEmpty()) {
      throw new BadInputException(
          "--table", 0, "--paths writes a table of its own", "Give one of the two");
    }
    List<String> names =
        tableNames.stream().map(name -> name.strip().toLowerCase(Locale.ROOT)).distinct().toList();
    for (String name : names) {
      if (!name.equals(ALL) && !RunTables.NAMES.contains(name)) {
        throw new BadInputException(
            "--table",
            0,
            "there is no table " + Words.quote(name),
            Words.suggest(name, RunTables.NAMES));
      }
    }
    if (names.contains(ALL) || (names.isEmpty() && format.holdsSeveralTables())) {
      return RunTables.NAMES;
    }
    return names.isEmpty() ? List.of("cycles") : names;
  }
}
