package io.wearbench.cli.data;

import io.wearbench.app.stored.ExportMetadata;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.data.export.About;
import io.wearbench.data.export.Export;
import io.wearbench.data.export.Format;
import io.wearbench.data.export.PathExport;
import io.wearbench.data.export.Selection;
import io.wearbench.data.store.RunFolder;
import io.wearbench.data.store.RunTables;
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
        "Writes a run's tables as CSV, xlsx, Parquet, MATLAB or JSON Lines, whether or not it is"
            + " running.",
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
      description =
          "Write this signal, such as v_on or v_th, as the unit,time,value table that rul and fit"
              + " read.")
  @Nullable String paths;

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
    List<String> names = names(Format.of(out));
    RunFolder folder = RunFolder.open(path);
    Export export = output.export(out, folder);
    try (RunTables tables = RunTables.open(folder)) {
      tables.warnings().forEach(console::warn);
      Selection selection = rows.selection(tables.devices());
      About about =
          ExportMetadata.of(folder, tables, console::warn).with("rows", selection.describe());
      Export.Result result =
          paths == null
              ? export.write(names.stream().map(tables::table).map(selection::of).toList(), about)
              : writePaths(paths, tables, selection, export, about);
      if (result.tables().size() == 1 && result.tables().get(0).rows() == 0) {
        console.warn(
            selection.bounds().isEmpty()
                ? "there are no such rows"
                : "there are no rows with "
                    + selection.describe()
                    + (selection.bounds().stream().anyMatch(bound -> bound.column().equals("cycle"))
                        ? "; a time under stress needs its unit, as in 168h"
                        : ""));
      }
      OutputOptions.show(result, console);
    }
    return Exit.DONE;
  }

  private Export.Result writePaths(
      String typed, RunTables tables, Selection selection, Export export, About about)
      throws IOException {
    PathExport.Values kind =
        values == null
            ? PathExport.Values.LEVEL
            : OptionWords.of("--values", values, PathExport.Values.class);
    boolean inSeconds = PastRun.open(path).start().agesInSeconds();
    PathExport signal = new PathExport(tables, typed, inSeconds);
    return export.write(
        List.of(signal.table(selection, kind, console::warn)),
        about
            .with("time", inSeconds ? "stress_time_s" : "cycle")
            .with("value", signal.name() + " as " + Words.key(kind)));
  }

  private List<String> names(Format format) {
    if (paths == null ? values != null : !tableNames.isEmpty()) {
      throw paths == null
          ? new BadInputException(
              "--values", 0, "this applies only to --paths", "Add that, or leave this out")
          : new BadInputException(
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
